import create from '@jsquash/avif/codec/dec/avif_dec.js'
import binary from '@jsquash/avif/codec/dec/avif_dec.wasm?base64'
import { cropRaster, type Raster, type Size } from '../../../contract/raster'
import { upright } from '../../metadata/orientation'
import { rasterFrom } from '../pixel-values'
import { wasmCodec, type EmscriptenFactory, type EmscriptenModule } from '../wasm-codec'
import type { Items } from './items'
import type { Picture } from './picture'
import { inStrictForm } from './strict-form'

interface LibAvif extends EmscriptenModule {
  /** RGBA, as it is coded. */
  decode(file: Uint8Array, bits: number): (Size & { data: Uint8ClampedArray | Uint16Array }) | null
}

const withLibrary = wasmCodec(create as unknown as EmscriptenFactory<LibAvif>, binary)

/** The picture, cropped and turned; undefined if it cannot be decoded. */
export async function decompress(file: Uint8Array, picture: Picture, items: Items): Promise<Raster | undefined> {
  const { coded, steps, channels, depth, hasAlpha } = picture
  const strict = inStrictForm(file, items)
  const stored = await withLibrary((library) => {
    const decoded = library.decode(strict, depth)
    if (decoded?.width !== coded.width || decoded.height !== coded.height) return undefined
    const { data } = decoded
    const rgba = data instanceof Uint16Array ? data : new Uint8Array(data.buffer, data.byteOffset, data.length)
    return rasterFrom(coded, rgba, { colours: channels, stride: 4, alphaAt: hasAlpha ? 3 : undefined })
  })
  return (
    stored &&
    steps.reduce<Raster>(
      (image, step) => (typeof step === 'number' ? upright(image, step) : cropRaster(image, step)),
      stored,
    )
  )
}
