import type { Tile } from '../../contract/api/images'
import { depthOf, fullScale, withDepth, type Raster } from '../../contract/raster'
import { toRgba } from '../formats/pixel-values'
import type { Decoded } from '../image-file'
import { curvedToEightBits } from './eight-bits'
import { fittingLevels, levelled, quantiles, type Levels } from './levels'
import { isLinear, makeProfile, powerCurve, profileSpace, SRGB_PRIMARIES } from './profile'

/** How a picture is shown. Its results share it, so that they can be compared with it. */
export interface Look {
  icc?: Uint8Array
  /** For counts: the levels that it would be saved with. */
  levels?: Levels
  /** For dark linear data: what shows its faint parts, in place of `levels`. */
  stretch?: Levels
}

/** Where a stretch puts the median, which in a picture of the sky or of a specimen is the background. */
const BACKGROUND = 0.2

export function lookOf({ image, metadata: { icc }, capture }: Decoded): Look {
  // A file that states a profile or a curve has said how it should look.
  if (icc) return { icc }
  if (capture?.gamma) return { icc: makeProfile('Gamma', powerCurve(capture.gamma), SRGB_PRIMARIES) }
  if (!(capture?.linear ?? depthOf(image.data) > 8)) return {}
  const levels = fittingLevels(image, 8)
  const quantile = quantiles(image)
  const dark = quantile(capture?.linear ? 0.5 : 0.99) < BACKGROUND * fullScale(image.data)
  const [black, white] = [quantile(0.001), quantile(0.9999)]
  if (!(levels || dark) || white <= black) return { levels }

  // The curve x·g / (1 + x·(g − 1)) has the slope g at black. It lifts the median, but never by more than 30 times.
  const median = (quantile(0.5) - black) / (white - black)
  const gain = Math.min(30, Math.max(1, (BACKGROUND / (1 - BACKGROUND)) * (1 / median - 1)))
  return { levels, stretch: { black, white, curve: (x) => (x * gain) / (1 + x * (gain - 1)) } }
}

/** A small picture as the screen wants it: in sRGB. */
export async function displayed(image: Raster, look: Look = {}, stretched = true): Promise<Tile> {
  const levels = (stretched && look.stretch) || look.levels
  if (levels || !look.icc) return rgba(levels ? levelled(image, levels, 8) : withDepth(image, 8))
  const { image: shown, icc } = isLinear(look.icc)
    ? curvedToEightBits(image, look.icc)
    : { image: withDepth(image, 8), icc: look.icc }
  const channels = profileSpace(icc) === 'GRAY' ? 1 : 3
  // A grey picture may have an RGB profile.
  const samples = channels > shown.channels ? rgba(shown).pixels.filter((_, i) => i % 4 < 3) : shown.data
  const data = channels >= shown.channels && (await (await import('./lcms')).toSrgb(samples, channels, icc))
  return rgba(data ? { ...shown, channels: 3, data } : shown)
}

const rgba = (image: Raster): Tile => ({
  width: image.width,
  height: image.height,
  pixels: toRgba(image) as Uint8Array,
})
