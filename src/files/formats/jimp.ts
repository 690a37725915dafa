import { defaultFormats } from 'jimp'
import { LIMITS } from '../../contract/limits'
import type { Size } from '../../contract/raster'
import { asBuffer } from '../bytes'
import { damaged } from '../faults'

type Mime = 'image/bmp' | 'image/gif' | 'image/jpeg' | 'image/tiff'

interface Format {
  mime: string
  decode(file: Buffer, options: object): { data: Uint8Array }
}

/** Jimp's own limits are lower than ours, which the header has passed already. */
const OPTIONS = { maxResolutionInMP: LIMITS.pixels / 1e6, maxMemoryUsageInMB: Infinity, tolerantDecoding: false }

/** 8-bit RGBA of the size that the header gave. The format's decoder is called directly: `Jimp.read` would rotate. */
export function decodeWithJimp(mime: Mime, bytes: Uint8Array, { width, height }: Size): Uint8Array {
  const formats: Format[] = defaultFormats.map((create) => create())
  const format = formats.find((candidate) => candidate.mime === mime)
  const rgba = format && decodeQuietly(format, asBuffer(bytes))
  if (rgba?.length !== width * height * 4) throw damaged('its picture data is incomplete or cannot be decoded')
  return rgba
}

/** Undefined on any fault. The GIF decoder only prints that its data ended early, so what is printed is caught too. */
function decodeQuietly(format: Format, file: Buffer): Uint8Array | undefined {
  const { log } = console
  let endedEarly = false
  console.log = (message: unknown) => void (endedEarly ||= String(message).includes('shorter than expected'))
  try {
    const { data } = format.decode(file, OPTIONS)
    return endedEarly ? undefined : data
  } catch {
    return undefined
  } finally {
    console.log = log
  }
}
