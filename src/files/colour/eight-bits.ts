import { fullScale, type Raster } from '../../contract/raster'
import { levelled } from './levels'
import { makeProfile, primariesOf, SRGB_CURVE } from './profile'

const srgbCurve = (light: number): number => (light < 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055)

/** Linear light in 8 bits would lose its shadows, so it gets sRGB's curve, and a profile with the same primaries. */
export function curvedToEightBits(linear: Raster, icc: Uint8Array): { image: Raster; icc: Uint8Array } {
  return {
    image: levelled(linear, { black: 0, white: fullScale(linear.data), curve: srgbCurve }, 8),
    icc: makeProfile('With the sRGB curve', SRGB_CURVE, primariesOf(icc)),
  }
}
