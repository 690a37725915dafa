import create from 'lcms-wasm'
import binary from 'lcms-wasm/dist/lcms.wasm?base64'
import { allocateSamples, depthOf, type Samples } from '../../contract/raster'
import { wasmCodec, type EmscriptenModule } from '../formats/wasm-codec'

/** Profiles and transforms are addresses, and 0 is a failure. */
export interface LittleCms extends EmscriptenModule {
  cmsOpenProfileFromMem(icc: Uint8Array, length: number): number
  cmsCreate_sRGBProfile(): number
  cmsCloseProfile(profile: number): void
  cmsFormatterForColorspaceOfProfile(profile: number, bytes: number, float: 0): number
  cmsCreateTransform(from: number, format: number, to: number, toFormat: number, intent: number, flags: number): number
  cmsDoTransform(transform: number, samples: Samples, pixels: number): Samples
  cmsDeleteTransform(transform: number): void
}

const RELATIVE_COLORIMETRIC = 1
const BLACK_POINT_COMPENSATION = 0x2000
/** Few enough that the library's memory does not grow. */
const PIXELS_AT_ONCE = 2 ** 15

const withLibrary = wasmCodec(create, binary)

/**
 * Integer samples in the profile's space, `channels` to a pixel, as sRGB of the same depth. White stays white and black
 * stays black. Undefined if the profile cannot be used.
 */
export function toSrgb(samples: Samples, channels: number, icc: Uint8Array): Promise<Samples | undefined> {
  return withLibrary((cms) => {
    const from = cms.cmsOpenProfileFromMem(icc, icc.length)
    if (!from) return undefined
    const to = cms.cmsCreate_sRGBProfile()
    const [input, output] = [from, to].map((profile) =>
      cms.cmsFormatterForColorspaceOfProfile(profile, samples.BYTES_PER_ELEMENT, 0),
    )
    const transform = cms.cmsCreateTransform(from, input, to, output, RELATIVE_COLORIMETRIC, BLACK_POINT_COMPENSATION)
    for (const profile of [from, to]) cms.cmsCloseProfile(profile)
    if (!transform) return undefined

    const pixels = samples.length / channels
    const rgb = allocateSamples(depthOf(samples), 3 * pixels)
    for (let first = 0; first < pixels; first += PIXELS_AT_ONCE) {
      const part = samples.subarray(first * channels, (first + PIXELS_AT_ONCE) * channels)
      rgb.set(cms.cmsDoTransform(transform, part, part.length / channels), 3 * first)
    }
    cms.cmsDeleteTransform(transform)
    return rgb
  })
}
