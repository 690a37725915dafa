import type { Raster } from '../../contract/raster'
import { luminance } from './colour'
import { estimateNoise } from './noise'
import type { Sample } from './sample'

/** Contrast compares the means of neighbouring squares of this side, which blur and noise disturb little. */
const CELL = 4
const LEAST_CONTRAST = 1e-5
/** Assumed of an image too small to measure. */
const ORDINARY = { contrast: 0.02, span: 0.8 }

export interface Survey {
  noise: number
  /** The mean size of the brightness gradient, per pixel. */
  contrast: number
  /** From the darkest part to the brightest. */
  span: number
}

function tonesOf(image: Raster, linear: boolean, noise: number): Omit<Survey, 'noise'> {
  const values = luminance(image, linear)
  const cellMean = (left: number, top: number): number => {
    let sum = 0
    for (let y = top; y < top + CELL; y++) for (let x = left; x < left + CELL; x++) sum += values[y * image.width + x]
    return sum / CELL ** 2
  }
  let [sum, count, darkest, brightest] = [0, 0, Infinity, -Infinity]
  for (let top = 0; top + 2 * CELL <= image.height; top += 2 * CELL) {
    for (let left = 0; left + 2 * CELL <= image.width; left += 2 * CELL) {
      const corner = cellMean(left, top)
      const size =
        Math.sqrt((cellMean(left + CELL, top) - corner) ** 2 + (cellMean(left, top + CELL) - corner) ** 2) / CELL
      if (Number.isNaN(size)) continue
      sum += size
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
  return { contrast, span: Math.max((brightest - darkest) / Math.sqrt(image.channels), contrast) }
}

/** What the automatic settings are worked out from. */
export function survey({ fine, coarse, bin }: Sample, linear: boolean): Survey {
  let noise = estimateNoise(fine, linear)
  // A camera's noise is stronger at low frequencies than at high ones, and under a wide blur the low ones are what
  // counts. Binning divides white noise by `bin`; where the noise is white, the finer measurement is the better one.
  const lowNoise = coarse ? bin * estimateNoise(coarse, linear) : 0
  if (lowNoise > 1.5 * noise) noise = lowNoise
  return { noise, ...tonesOf(fine, linear, noise) }
}
