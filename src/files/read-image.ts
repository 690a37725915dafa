import { READABLE_NAMES } from '../contract/formats'
import { detectFormat, signatureOf } from './formats/detect'
import { holdsSensorData } from './formats/raw/detect'
import { Directory } from './formats/tiff/directory'
import { withFirstDirectory } from './formats/tiff/file-reader'
import { checkSize, CutShort, FileFault, naming } from './faults'
import type { Decoded, Decoder, Header, ImageFile, InputFormat } from './image-file'
import { settled } from './metadata/settle'
import { readBytes } from './read-file'
import { repairFloats } from './formats/repair-floats'

const DECODERS: Record<InputFormat, () => Promise<Decoder>> = {
  png: () => import('./formats/png/decode'),
  jpeg: () => import('./formats/jpeg/decode'),
  tiff: () => import('./formats/tiff/decode'),
  webp: () => import('./formats/webp/decode'),
  avif: () => import('./formats/heif/decode'),
  heic: () => import('./formats/heif/decode'),
  fits: () => import('./formats/fits/decode'),
  raw: () => import('./formats/raw/decode'),
  bmp: () => import('./formats/bmp'),
  gif: () => import('./formats/gif'),
}

export interface ImageHeader extends Header {
  format: InputFormat
}

function formatOf(bytes: Uint8Array): InputFormat {
  if (bytes.length === 0) throw new FileFault('the file is empty')
  const format = detectFormat(bytes)
  if (!format) throw new FileFault(`this is not a ${READABLE_NAMES} image`)
  return format === 'tiff' && holdsSensorData(Directory.first(bytes)) ? 'raw' : format
}

function checked(format: InputFormat, { width, height, channels, depth, hasAlpha, stack }: Header): ImageHeader {
  checkSize({ width, height })
  return { format, width, height, channels, depth, hasAlpha, stack }
}

function finished(format: InputFormat, decoded: Decoded): ImageFile {
  decoded.notes.push(...repairFloats(decoded.image))
  return { ...settled(decoded), format }
}

/** Throws for what is not an image that can be read, or is past the limits. */
export async function headerOf(bytes: Uint8Array): Promise<ImageHeader> {
  const format = formatOf(bytes)
  return checked(format, await (await DECODERS[format]()).readHeader(bytes))
}

/** The picture upright and at its own depth, with metadata that agrees with it. */
export async function decodeImage(bytes: Uint8Array, plane?: number): Promise<ImageFile> {
  const { format } = await headerOf(bytes)
  return finished(format, await (await DECODERS[format]()).decode(bytes, plane))
}

/** The decoder that reads this file in pieces, if there is one. A pipe can be read only once, and so only whole. */
async function inPieces(path: string): Promise<({ format: InputFormat } & Decoder['onDisk']) | undefined> {
  const start = await signatureOf(path)
  const format = start && detectFormat(start)
  if (format === 'tiff' && (await withFirstDirectory(path, holdsSensorData))) return undefined
  const onDisk = format && (await DECODERS[format]()).onDisk
  return onDisk && { ...onDisk, format }
}

/** Whether the whole header lies in the start of a file; throws if what is there already rules the file out. */
async function holdsHeader(start: Uint8Array): Promise<boolean> {
  // LibRaw cannot tell a file's start from a whole file, and what looks like TIFF here is raw.
  const format = detectFormat(start)
  if (format === 'raw' || format === 'tiff') return false
  try {
    await headerOf(start)
    return true
  } catch (error) {
    if (error instanceof CutShort) return false
    throw error
  }
}

/** Decodes nothing, and reads only the start of the file if that is where its header is. */
export function readImageHeader(path: string): Promise<ImageHeader> {
  return naming(path, async () => {
    const reader = await inPieces(path)
    if (reader) return checked(reader.format, await reader.readHeader(path))
    return headerOf(await readBytes(path, { glance: holdsHeader }))
  })
}

export function readImageFile(path: string, plane?: number): Promise<ImageFile> {
  const refuseEarly = (start: Uint8Array): Promise<boolean> => holdsHeader(start).then(() => false)
  return naming(path, async () => {
    const reader = await inPieces(path)
    if (!reader) return decodeImage(await readBytes(path, { glance: refuseEarly }), plane)
    checkSize(await reader.readHeader(path))
    return finished(reader.format, await reader.decode(path, plane))
  })
}
