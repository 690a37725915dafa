import { createRequire } from 'node:module'
import script from 'libheif-js/libheif-wasm/libheif.js?file'
import path from 'libheif-js/libheif-wasm/libheif.wasm?file'
import { allocateSamples, type Raster } from '../../../contract/raster'
import { divideByAlpha, rasterFrom, stretch } from '../pixel-values'
import { wasmCodec, type EmscriptenFactory, type EmscriptenModule } from '../wasm-codec'
import type { Items } from './items'
import type { Picture } from './picture'

/** Rows of interleaved samples, in the library's memory. */
interface Channel {
  width: number
  height: number
  stride: number
  data: Uint8Array
}

/** What fails gives an object with a `code` in place of its result. */
interface LibHeif extends EmscriptenModule {
  heif_colorspace: Record<string, object>
  heif_chroma: Record<string, object>
  heif_context_alloc(): object
  heif_context_free(context: object): void
  heif_context_read_from_memory(context: object, file: Uint8Array): { code: { value: number } }
  heif_js_context_get_primary_image_handle(context: object): object
  heif_image_handle_release(handle: object): void
  heif_js_decode_image2(handle: object, space: object, chroma: object): { image: object; channels?: Channel[] }
  heif_image_release(image: object): void
}

// Both files are under the LGPL, and so are shipped as they are, where a user can replace them.
const withLibrary = wasmCodec(createRequire(script)(script) as EmscriptenFactory<LibHeif>, { path })

/** The picture, cropped and turned; undefined if it cannot be decoded. */
export function decompress(file: Uint8Array, picture: Picture, { primary }: Items): Promise<Raster | undefined> {
  const { width, height, channels, depth, bits, hasAlpha } = picture
  const layout = depth === 8 ? (hasAlpha ? 'RGBA' : 'RGB') : hasAlpha ? 'RRGGBBAA_LE' : 'RRGGBB_LE'
  const stride = hasAlpha ? 4 : 3
  return withLibrary((heif) => {
    const context = heif.heif_context_alloc()
    if (heif.heif_context_read_from_memory(context, file).code.value !== 0) return undefined
    const handle = heif.heif_js_context_get_primary_image_handle(context)
    if ('code' in handle) return undefined
    const [space, chroma] = [
      heif.heif_colorspace.heif_colorspace_RGB,
      heif.heif_chroma[`heif_chroma_interleaved_${layout}`],
    ]
    const decoded = heif.heif_js_decode_image2(handle, space, chroma)
    const rows = decoded.channels?.[0]
    if (rows?.width !== width || rows.height !== height) return undefined

    const samples = allocateSamples(depth, width * height * stride)
    const bytes = new Uint8Array(samples.buffer, 0, samples.byteLength)
    const rowBytes = bytes.length / height
    for (let y = 0; y < height; y++) bytes.set(rows.data.subarray(y * rows.stride).subarray(0, rowBytes), y * rowBytes)
    heif.heif_image_release(decoded.image)
    heif.heif_image_handle_release(handle)
    heif.heif_context_free(context)

    stretch(samples, bits)
    if (hasAlpha && primary.references.prem) divideByAlpha(samples, 3)
    return rasterFrom(picture, samples, { colours: channels, stride, alphaAt: hasAlpha ? 3 : undefined })
  })
}
