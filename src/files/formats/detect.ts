import { open, stat } from 'node:fs/promises'
import { FORMATS, INPUT_FORMATS, type InputFormat } from '../../contract/formats'
import { asBuffer } from '../bytes'
import { FileFault, unlessFaulty } from '../faults'
import { gunzippedStart, isGzip } from './gzip'

/* eslint-disable no-control-regex -- signatures are binary */

/** A signature takes 64 at most, but under gzip a file's name and the tables of its codes come first. */
export const SIGNATURE_BYTES = 1024

const FOREIGN: [string, RegExp][] = [
  ['a JPEG XL image', /^(\xff\x0a|\0\0\0\x0cJXL )/],
  ['a JPEG 2000 image', /^(\0\0\0\x0cjP {2}|\xff\x4f\xff\x51)/],
  ['a Photoshop document', /^8BPS/],
  ['a PDF document', /^%PDF-/],
  ['an OpenEXR image', /^v\/1\x01/],
  ['a Netpbm image', /^P[1-7]\r?\n/],
]

const textOf = (bytes: Uint8Array): string => asBuffer(bytes).toString('latin1', 0, SIGNATURE_BYTES)

/**
 * The format by a file's first bytes, in which most raw files look like TIFF. Throws for an image format that is known
 * but not read; undefined for anything else.
 */
export function detectFormat(bytes: Uint8Array): InputFormat | undefined {
  const start = textOf(bytes)
  if (isGzip(bytes)) {
    const inside = unlessFaulty(() => textOf(gunzippedStart(bytes.subarray(0, SIGNATURE_BYTES))))
    return inside && FORMATS.fits.signature.test(inside) ? 'fits' : undefined
  }
  const foreign = FOREIGN.find(([, signature]) => signature.test(start))?.[0]
  if (foreign) throw new FileFault(`this is ${foreign}, which cannot be read; convert it to PNG, TIFF or JPEG first`)
  const matches = (format: InputFormat): boolean => FORMATS[format].signature.test(start)
  return matches('raw') ? 'raw' : INPUT_FORMATS.find(matches)
}

/** As much of a plain file as tells its format. Undefined for anything else: reading it whole will say what is wrong. */
export async function signatureOf(path: string): Promise<Uint8Array | undefined> {
  try {
    if (!(await stat(path)).isFile()) return undefined
    const file = await open(path)
    const { buffer, bytesRead } = await file
      .read(Buffer.alloc(SIGNATURE_BYTES), 0, SIGNATURE_BYTES, 0)
      .finally(() => file.close())
    return buffer.subarray(0, bytesRead)
  } catch {
    return undefined
  }
}
