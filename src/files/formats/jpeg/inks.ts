import utif from 'utif2'
import type { Size } from '../../../contract/raster'
import { damaged } from '../../faults'

interface JpegDecoder {
  parse(stream: Uint8Array): void
  getData(options: Size & { forceRGB: false; isSourcePDF: true }): Uint8ClampedArray
}

/** UTIF carries the decoder of PDF.js, the only one here that gives CMYK as it is. */
export function decompress(stream: Uint8Array, { width, height }: Size): Uint8Array {
  const decoder = new (utif as unknown as { JpegDecoder: new () => JpegDecoder }).JpegDecoder()
  try {
    decoder.parse(stream)
    return new Uint8Array(decoder.getData({ width, height, forceRGB: false, isSourcePDF: true }).buffer)
  } catch {
    throw damaged('its picture data cannot be decoded')
  }
}
