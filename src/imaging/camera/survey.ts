import type { Raster } from '../../contract/raster'
import { luminance } from './colour'
import { measureNoise } from './noise'
import type { Sample } from './sample'

/** Contrast compares the means of neighbouring squares of this side, which blur and noise disturb little. */
const CELL = 4
const LEAST_CONTRAST = 1e-5
/** A curve's slope nearer to black would be no measure of a picture's light. */
const DARKEST_LEVEL = 0.1
/** Assumed of an image too small to measure. */
const ORDINARY = { contrast: 0.02, span: 0.8, level: 0.5 }

export interface Survey {
  /** At the typical value `level`; `growth` is as a camera has it. */
  noise: number
  /** The part of it that the finest detail shows too, if that is less. JPEG smooths noise, so its finest says nothing. */
  fineNoise?: number
  level: number
  growth: number
  isJpeg: boolean
  /** The mean size of the brightness gradient, per pixel. */
  contrast: number
  /** From the darkest part to the brightest. */
  span: number
}

function tonesOf(image: Raster, noise: number): Pick<Survey, 'contrast' | 'span' | 'level'> {
  const values = luminance(image)
  const cellMean = (left: number, top: number): number => {
    let sum = 0
    for (let y = top; y < top + CELL; y++) for (let x = left; x < left + CELL; x++) sum += values[y * image.width + x]
    return sum / CELL ** 2
  }
  let [sum, total, count, darkest, brightest] = [0, 0, 0, Infinity, -Infinity]
  for (let top = 0; top + 2 * CELL <= image.height; top += 2 * CELL) {
    for (let left = 0; left + 2 * CELL <= image.width; left += 2 * CELL) {
      const corner = cellMean(left, top)
      const size =
        Math.sqrt((cellMean(left + CELL, top) - corner) ** 2 + (cellMean(left, top + CELL) - corner) ** 2) / CELL
      if (Number.isNaN(size)) continue
      sum += size
      total += corner
      count++
      darkest = Math.min(darkest, corner)
      brightest = Math.max(brightest, corner)
    }
  }
  if (count === 0) return ORDINARY
  // Noise alone gives a mean size of about 0.11 σ.
  const contrast = Math.max(
    Math.sqrt(Math.max(0, (sum / count) ** 2 - (0.11 * noise) ** 2)),
    noise / 30,
    LEAST_CONTRAST,
  )
  const perChannel = 1 / Math.sqrt(image.channels)
  const level = Math.max(DARKEST_LEVEL, (perChannel * total) / count)
  return { contrast, span: Math.max(perChannel * (brightest - darkest), contrast), level }
}

/** What the automatic settings are worked out from. */
export function survey({ fine, coarse, bin }: Sample): Survey {
  const measured = measureNoise(fine)
  let { noise } = measured
  // A camera's noise is stronger at low frequencies than at high ones, and under a wide blur the low ones are what
  // counts. Binning divides white noise by `bin`; where the noise is white, the finer measurement is the better one.
  const lowNoise = coarse ? bin * measureNoise(coarse).noise : 0
  if (lowNoise > 1.5 * noise) noise = lowNoise
  const tones = tonesOf(fine, noise)
  const { atBlack, perValue } = measured.spread
  const atLevel = atBlack + perValue * tones.level
  const fineNoise = noise > measured.noise && !measured.isJpeg ? measured.noise * Math.sqrt(atLevel) : undefined
  return { ...tones, noise: noise * Math.sqrt(atLevel), fineNoise, growth: perValue / atLevel, isJpeg: measured.isJpeg }
}
