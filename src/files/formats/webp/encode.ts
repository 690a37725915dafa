import create from '@jsquash/webp/codec/enc/webp_enc_simd.js'
import binary from '@jsquash/webp/codec/enc/webp_enc_simd.wasm?base64'
import { defaultOptions } from '@jsquash/webp/meta.js'
import type { Raster, Samples } from '../../../contract/raster'
import { FileFault } from '../../faults'
import type { Encoded, Metadata } from '../../image-file'
import { exifWithResolution } from '../../metadata/exif'
import { toRgba } from '../pixel-values'
import { wasmCodec, type EmscriptenFactory, type EmscriptenModule } from '../wasm-codec'
import { extendedHeader, FLAG, pictureChunks, readFileChunks, writeFileChunks, type Chunk } from './chunks'

interface LibWebp extends EmscriptenModule {
  encode(rgba: Samples, width: number, height: number, options: typeof defaultOptions): Uint8Array | null
}

/** `exact` keeps the colour under clear pixels. Without loss, `method` and `quality` only trade time for size. */
const LOSSLESS = { ...defaultOptions, lossless: 1, exact: 1, method: 0, quality: 20 }

const withLibrary = wasmCodec(create as unknown as EmscriptenFactory<LibWebp>, binary)

export async function encode(image: Raster, metadata: Metadata): Promise<Encoded> {
  const { width, height, alpha } = image
  const file = await withLibrary((library) => library.encode(toRgba(image), width, height, LOSSLESS) ?? undefined)
  if (!file) throw new FileFault('the image is too large for the WebP encoder; save it as PNG or TIFF')

  const { icc, xmp, resolution } = metadata
  const exif = resolution ? exifWithResolution(metadata.exif, resolution) : metadata.exif
  if (!icc && !exif && !xmp) return { parts: [file], notes: [] }
  const flags = (icc ? FLAG.icc : 0) | (alpha ? FLAG.alpha : 0) | (exif ? FLAG.exif : 0) | (xmp ? FLAG.xmp : 0)
  const optional = (name: string, data?: Uint8Array): Chunk[] => (data ? [{ name, data }] : [])
  const parts = writeFileChunks([
    extendedHeader(flags, width, height),
    ...optional('ICCP', icc),
    ...pictureChunks(readFileChunks(file)),
    ...optional('EXIF', exif),
    ...optional('XMP ', xmp),
  ])
  return { parts, notes: [] }
}
