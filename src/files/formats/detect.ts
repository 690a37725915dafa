import { open, stat } from 'node:fs/promises'
import { asBuffer } from '../bytes'
import { FileFault } from '../faults'
import type { InputFormat } from '../image-file'

/* eslint-disable no-control-regex -- signatures are binary */

const SIGNATURE_BYTES = 64

const READABLE: [InputFormat, RegExp][] = [
  ['png', /^\x89PNG/],
  ['jpeg', /^\xff\xd8\xff/],
  ['tiff', /^(II[*+]\0|MM\0[*+])/],
  ['webp', /^RIFF.{4}WEBP/s],
  ['gif', /^GIF8[79]a/],
  ['bmp', /^BM.{12}[\x0c-\x7c]\0\0\0/s],
]

/** Raw formats that look like any other TIFF are found by their tags, in tiff/pages.ts. */
const CAMERA_RAW: [string, RegExp][] = [
  ['Canon CR2', /^II\*\0.{4}CR\x02/s],
  ['Canon CR3', /^.{4}ftypcrx /s],
  ['Canon CRW', /^II.{4}HEAPCCDR/s],
  ['Fujifilm RAF', /^FUJIFILMCCD-RAW/],
  ['Olympus ORF', /^(IIR[OS]|MMOR)/],
  ['Panasonic RW2', /^IIU\0/],
  ['Sigma X3F', /^FOVb/],
  ['Minolta MRW', /^\0MRM/],
]

const FOREIGN: [string, RegExp][] = [
  ['an AVIF image', /^.{4}ftyp(.{4}){0,6}avi[fs]/s],
  ['a HEIC (HEIF) image', /^.{4}ftyp(he[iv][cxms]|m[is]f1)/s],
  ['a JPEG XL image', /^(\xff\x0a|\0\0\0\x0cJXL )/],
  ['a JPEG 2000 image', /^(\0\0\0\x0cjP {2}|\xff\x4f\xff\x51)/],
  ['a Photoshop document', /^8BPS/],
  ['a PDF document', /^%PDF-/],
  ['an OpenEXR image', /^v\/1\x01/],
  ['a FITS image', /^SIMPLE {2}=/],
  ['a Netpbm image', /^P[1-7]\r?\n/],
]

export function cameraRaw(kind: string): FileFault {
  return new FileFault(
    `this is a camera raw file (${kind}); develop it to a 16-bit TIFF first, for example with darktable or RawTherapee`,
  )
}

/** The format by content. Throws for an image format that is known but not read; undefined for anything else. */
export function detectFormat(bytes: Uint8Array): InputFormat | undefined {
  const start = asBuffer(bytes).toString('latin1', 0, SIGNATURE_BYTES)
  const among = <T>(signatures: [T, RegExp][]): T | undefined => signatures.find(([, mark]) => mark.test(start))?.[0]
  const raw = among(CAMERA_RAW)
  if (raw) throw cameraRaw(raw)
  const foreign = among(FOREIGN)
  if (foreign) throw new FileFault(`this is ${foreign}, which cannot be read; convert it to PNG, TIFF or JPEG first`)
  return among(READABLE)
}

/** As much of a plain file as tells its format. Undefined for anything else: reading it whole will say what is wrong. */
export async function signatureOf(path: string): Promise<Uint8Array | undefined> {
  try {
    if (!(await stat(path)).isFile()) return undefined
    const file = await open(path)
    const { buffer, bytesRead } = await file.read(Buffer.alloc(SIGNATURE_BYTES)).finally(() => file.close())
    return buffer.subarray(0, bytesRead)
  } catch {
    return undefined
  }
}
