import { fullScale, type Raster } from '../../contract/raster'
import type { Camera } from './response'

/** The shares of the file's curve that are tried. */
export const TRIED_LIGHTS = [0, 0.5, 1]
/** Where the dips tell nothing, a JPEG is taken for a camera's, and another file for one that was blurred as stored. */
const LEANING = { jpeg: -0.06, other: 0.2 }
/** The bottom of the parabola is this uncertain, so one that is as near to an end is taken for that end. */
const DOUBT = 0.2
/** A streak is this share of white brighter than what lies so many pixels to either side, over so many pixels. */
const STREAK = { contrast: 0.4, reach: 4, least: 40 }
const NIGHT = 0.4

/** The share, in quarters, that empties the dips most: on the parabola through their fillings under `TRIED_LIGHTS`. */
export function likeliestLight([encoded, halfway, linear]: number[], isJpeg: boolean): number {
  const slope = 4 * halfway - 3 * encoded - linear + (isJpeg ? LEANING.jpeg : LEANING.other)
  const bend = 2 * (encoded - 2 * halfway + linear)
  if (bend <= 0) return slope + bend < 0 ? 1 : 0
  const share = (-slope / (2 * bend) - DOUBT) / (1 - 2 * DOUBT)
  return Math.round(4 * Math.min(1, Math.max(0, share))) / 4
}

/** Whether thin streaks of clipped light cross a dark picture. Only a lamp far brighter than white leaves one. */
export function hasStreaks({ width, height, channels, data }: Raster, { level, ceilings, white }: Camera): boolean {
  if (level > NIGHT) return false
  const ceiling = ceilings[channels >> 1]
  const full = fullScale(data) * white
  const { contrast, reach, least } = STREAK
  const steps = [reach * channels, reach * width * channels]
  let count = 0
  for (let i = steps[1] + (channels >> 1); i < width * height * channels - steps[1]; i += channels) {
    if (!(data[i] >= ceiling * full)) continue
    const darker = data[i] - contrast * full
    if (steps.some((step) => data[i - step] < darker && data[i + step] < darker)) count++
  }
  return count >= least
}
