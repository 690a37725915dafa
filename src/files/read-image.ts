import { detectFormat } from './formats/detect'
import { checkSize, CutShort, FileFault, naming } from './faults'
import type { Decoder, Header, ImageFile, InputFormat } from './image-file'
import { settled } from './metadata/settle'
import { readBytes } from './read-file'
import { repairFloats } from './formats/repair-floats'

const DECODERS: Partial<Record<InputFormat, () => Promise<Decoder>>> = {
  png: () => import('./formats/png/decode'),
  jpeg: () => import('./formats/jpeg/decode'),
  tiff: () => import('./formats/tiff/decode'),
  webp: () => import('./formats/webp/decode'),
  bmp: () => import('./formats/bmp'),
  gif: () => import('./formats/gif'),
}

export interface ImageHeader extends Header {
  format: InputFormat
}

/** Throws for what is not an image that can be read, or is past the limits. */
export async function headerOf(bytes: Uint8Array): Promise<ImageHeader> {
  if (bytes.length === 0) throw new FileFault('the file is empty')
  const format = detectFormat(bytes)
  if (!format) throw new FileFault('this is not a PNG, JPEG, TIFF, WebP, BMP or GIF image')
  const { width, height, channels, depth, hasAlpha } = (await DECODERS[format]!()).readHeader(bytes)
  checkSize({ width, height })
  return { format, width, height, channels, depth, hasAlpha }
}

/** The picture upright and at its own depth, with metadata that agrees with it. */
export async function decodeImage(bytes: Uint8Array): Promise<ImageFile> {
  const { format } = await headerOf(bytes)
  const decoded = await (await DECODERS[format]!()).decode(bytes)
  decoded.notes.push(...repairFloats(decoded.image))
  return { ...settled(decoded), format }
}

/** Whether the whole header lies in the start of a file; throws if what is there already rules the file out. */
async function holdsHeader(start: Uint8Array): Promise<boolean> {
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
  return naming(path, async () => headerOf(await readBytes(path, { glance: holdsHeader })))
}

export function readImageFile(path: string): Promise<ImageFile> {
  const refuseEarly = (start: Uint8Array): Promise<boolean> => holdsHeader(start).then(() => false)
  return naming(path, async () => decodeImage(await readBytes(path, { glance: refuseEarly })))
}
