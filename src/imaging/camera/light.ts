import { fullScale, type Raster } from '../../contract/raster'
import type { Camera } from './response'

/** The shares of the file's curve under which the dips are measured. The whole curve tells nothing more. */
export const TRIED_LIGHTS = [0, 0.5]
/** What the dips and the map add to the log odds of linear light, and where a JPEG and another file start. */
const ODDS = { dips: 4, map: 1.6, jpeg: 1, other: -1.8 }
/** With log odds this near to even, half the curve costs least. */
const DOUBT = 0.3
/** A streak is this share of white brighter than what lies so many pixels to either side, over so many pixels. */
const STREAK = { contrast: 0.4, reach: 4, least: 40 }
const NIGHT = 0.4

/** How far along the file's curve a blur happened, from the dips' fillings under `TRIED_LIGHTS` and the map's log odds. */
export function likeliestLight([encoded, halfway]: number[], linearity: number, isJpeg: boolean): number {
  const odds = ODDS.dips * (encoded - halfway) + ODDS.map * linearity + (isJpeg ? ODDS.jpeg : ODDS.other)
  return Math.abs(odds) < DOUBT ? 0.5 : Number(odds > 0)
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
