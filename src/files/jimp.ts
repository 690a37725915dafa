import { defaultFormats } from 'jimp'
import { LIMITS } from '../contract/limits'
import type { Size } from '../contract/raster'
import { asBuffer } from './bytes'
import { damaged } from './faults'

type Mime = 'image/bmp' | 'image/gif' | 'image/jpeg' | 'image/tiff'

interface Format {
  mime: string
  decode(file: Buffer, options: object): { data: Uint8Array } | Promise<{ data: Uint8Array }>
}

/** Jimp's own limits are lower than ours, which the header has passed already. */
const OPTIONS = { maxResolutionInMP: LIMITS.pixels / 1e6, maxMemoryUsageInMB: Infinity, tolerantDecoding: false }

/** 8-bit RGBA of the size that the header gave. The format's decoder is called directly: `Jimp.read` would rotate. */
export async function decodeWithJimp(mime: Mime, bytes: Uint8Array, { width, height }: Size): Promise<Uint8Array> {
  const formats: Format[] = defaultFormats.map((create) => create())
  const format = formats.find((candidate) => candidate.mime === mime)
  let rgba: Uint8Array | undefined
  try {
    rgba = (await format?.decode(asBuffer(bytes), OPTIONS))?.data
  } catch {
    // Its reasons mean nothing to a user.
  }
  if (rgba?.length !== width * height * 4) throw damaged('its picture data is incomplete or cannot be decoded')
  return rgba
}
