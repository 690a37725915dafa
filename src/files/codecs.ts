import type { Raster } from '../contract/raster'
import { FileFault } from './faults'
import type { OutputFormat } from './formats'
import type { Encoded, ImageFile } from './image-file'
import { interleaved, rasterFrom } from './samples'

export async function decodeImage(bytes: Uint8Array): Promise<ImageFile> {
  if (bytes[0] === 0x89) {
    // @ts-expect-error pngjs has no types
    const { PNG } = await import('pngjs')
    const png = PNG.sync.read(Buffer.from(bytes), { skipRescale: bytes[24] === 16 })
    const data = bytes[24] === 16 ? Uint16Array.from(png.data) : Uint8Array.from(png.data)
    const image = rasterFrom(png, data, { colours: png.color ? 3 : 1, stride: 4, alphaAt: png.alpha ? 3 : undefined })
    return { image, metadata: {}, notes: [], format: 'png' }
  }
  if (bytes[0] !== 0xff) throw new FileFault('it is not a PNG or JPEG image')
  const jpeg = (await import('jpeg-js')).decode(bytes, { useTArray: true })
  return { image: rasterFrom(jpeg, jpeg.data, { colours: 3, stride: 4 }), metadata: {}, notes: [], format: 'jpeg' }
}

export async function encodeImage(format: OutputFormat, image: Raster): Promise<Encoded> {
  const { width, height, channels, alpha } = image
  const data = interleaved(image)
  if (format !== 'png' || data instanceof Float32Array) throw new FileFault('only PNG can be written so far')
  const { encode } = await import('fast-png')
  const depth = data instanceof Uint16Array ? 16 : 8
  return { parts: [encode({ width, height, data, depth, channels: channels + (alpha ? 1 : 0) })], notes: [] }
}
