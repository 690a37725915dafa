import { allocateSamples, depthOf, type Raster, type Samples } from '../contract/raster'
import { luminance } from './colour'
import { estimateNoise } from './noise'

/** A large image is judged by up to PIECES × PIECES squares of this side, cut on JPEG's grid. */
const PIECE = 32
const PIECES = 14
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

/** The image if it is small; otherwise pieces from all over it, side by side. Cheap enough for the main thread. */
export function sampleOf(image: Raster): Raster {
  const { channels } = image
  if (image.width * image.height <= 2 * (PIECE * PIECES) ** 2 || Math.min(image.width, image.height) < PIECE)
    return image
  const starts = (length: number): number[] => {
    const count = Math.min(PIECES, Math.floor(length / PIECE))
    return Array.from({ length: count }, (_, i) => 8 * Math.floor((((i + 0.5) * length) / count - PIECE / 2) / 8))
  }
  const [columns, rows] = [starts(image.width), starts(image.height)]
  const [width, height] = [columns.length * PIECE, rows.length * PIECE]
  const gather = (source: Samples, count: number): Samples => {
    const target = allocateSamples(depthOf(source), width * height * count)
    for (let y = 0; y < height; y++) {
      const row = (rows[Math.floor(y / PIECE)] + (y % PIECE)) * image.width
      columns.forEach((x, i) =>
        target.set(source.subarray((row + x) * count, (row + x + PIECE) * count), (y * width + i * PIECE) * count),
      )
    }
    return target
  }
  return { width, height, channels, data: gather(image.data, channels), alpha: image.alpha && gather(image.alpha, 1) }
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
      const size = Math.hypot(cellMean(left + CELL, top) - corner, cellMean(left, top + CELL) - corner) / CELL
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
export function survey(sample: Raster, linear: boolean): Survey {
  const noise = estimateNoise(sample, linear)
  return { noise, ...tonesOf(sample, linear, noise) }
}
