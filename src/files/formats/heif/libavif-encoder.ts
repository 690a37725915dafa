import create from '@jsquash/avif/codec/enc/avif_enc.js'
import binary from '@jsquash/avif/codec/enc/avif_enc.wasm?base64'
import { defaultOptions } from '@jsquash/avif/meta.js'
import { FORMATS } from '../../../contract/formats'
import type { Samples, Size } from '../../../contract/raster'
import { storedBytes } from '../pixel-values'
import { wasmCodec, type EmscriptenFactory, type EmscriptenModule } from '../wasm-codec'

interface LibAvif extends EmscriptenModule {
  encode(rgba: Uint8Array, width: number, height: number, options: typeof defaultOptions): Uint8Array | null
}

export const DEEP_BITS = FORMATS.avif.capacity.bits

/** Alpha is exact. Colour is, as with JPEG, good enough to keep fine detail. */
const QUALITY = { colour: 90, alpha: 100 }
/** A slower speed gains next to nothing at these qualities. */
const OPTIONS = { ...defaultOptions, speed: 9 }
const SUBSAMPLING = { 1: 0, 3: 3 }

export type Content = keyof typeof QUALITY

const withLibrary = wasmCodec(create as unknown as EmscriptenFactory<LibAvif>, binary)

/** A whole AVIF file, grey or with colour at full resolution. Samples of 16 bits hold values of `DEEP_BITS`. */
export function compress(
  rgba: Samples,
  { width, height }: Size,
  channels: 1 | 3,
  content: Content,
): Promise<Uint8Array | undefined> {
  const bitDepth = rgba instanceof Uint8Array ? 8 : DEEP_BITS
  const options = { ...OPTIONS, quality: QUALITY[content], subsample: SUBSAMPLING[channels], bitDepth }
  return withLibrary((library) => library.encode(storedBytes(rgba, true), width, height, options) ?? undefined)
}
