import { fullScale, type Raster } from '../../contract/raster'
import { blockSpectra, frequenciesOfOrder, median, SIDE } from './block-spectra'
import { luminance } from './colour'
import { findJpegTraces } from './jpeg-traces'

/** Noise is measured in this share of the blocks, the flattest. */
const FLAT_SHARE = 0.3
/** A JPEG or a camera that has kept more noise than this at every high frequency has lost too little to matter. */
const UNSMOOTHED = 0.007

/** Noise is compared over bands of brightness. It grows if they lie on a line, to a factor e^slack, that rises so much. */
const GROWTH = { bands: 6, leastBlocks: 40, slack: 0.3, least: 1.6 }

function energy(block: Float32Array, frequencies: number[]): number {
  let sum = 0
  for (let i = 0; i < frequencies.length; i++) sum += block[frequencies[i]] ** 2
  return sum
}

/** Of the frequencies with fx + fy from `least` to `most`, the `count` that the blur has emptied most. */
function quietFrequencies(blocks: Float32Array[], least: number, most: number, count: number): number[] {
  const totals = new Float64Array(SIDE * SIDE)
  for (const block of blocks) for (let i = 0; i < totals.length; i++) totals[i] += block[i] * block[i]
  return frequenciesOfOrder(least, most)
    .sort((a, b) => totals[a] - totals[b])
    .slice(0, count)
}

/** The flattest blocks, and the next flattest: by all frequencies but these, so that white noise does not bias the choice. */
function flatBlocks(blocks: Float32Array[], frequencies: number[]): Float32Array[][] {
  const others = frequenciesOfOrder(2, 2 * SIDE).filter((frequency) => !frequencies.includes(frequency))
  const sorted = blocks
    .map((block) => ({ block, detail: energy(block, others) }))
    .sort((a, b) => a.detail - b.detail)
    .map(({ block }) => block)
  const count = Math.max(20, FLAT_SHARE * blocks.length)
  return [sorted.slice(0, count), sorted.slice(0, 2 * count).slice(-count)]
}

function varianceIn(blocks: Float32Array[], frequencies: number[]): number {
  const levels = blocks.map((block) => energy(block, frequencies) / frequencies.length)
  // The median of χ² over its n degrees of freedom is about (1 − 2 / 9n)³.
  return median(levels) / (1 - 2 / (9 * frequencies.length)) ** 3
}

const variancesInFlatBlocks = (blocks: Float32Array[], frequencies: number[]): number[] =>
  flatBlocks(blocks, frequencies).map((flat) => varianceIn(flat, frequencies))

/** The noise that rounding to the image's depth adds. Floats count as 16 bits. */
export function roundingNoise({ data }: Raster): number {
  return 1 / (fullScale(data) === 255 ? 255 : 65_535) / Math.sqrt(12)
}

/** How the variance of the noise depends on the value, as a multiple of what was measured. */
interface Spread {
  atBlack: number
  perValue: number
}

const EVEN: Spread = { atBlack: 1, perValue: 0 }

/**
 * The straight line through the variances at several brightnesses, if it plainly rises, as it does for counted photons.
 * `measured` is the variance in the flattest blocks of all, which are then the dark ones.
 */
function spreadOf(blocks: Float32Array[], frequencies: number[], channels: number, measured: number): Spread {
  const size = Math.floor(blocks.length / GROWTH.bands)
  if (size < GROWTH.leastBlocks) return EVEN
  const sorted = [...blocks].sort((a, b) => a[0] - b[0])
  const points = Array.from({ length: GROWTH.bands }, (_, band) => {
    const [flat] = flatBlocks(sorted.slice(band * size, (band + 1) * size), frequencies)
    const value = median(flat.map((block) => block[0])) / SIDE / Math.sqrt(channels)
    return { value, variance: varianceIn(flat, frequencies) / measured }
  })
  // Least squares on relative errors.
  const mean = (of: (point: (typeof points)[0]) => number): number =>
    points.reduce((sum, point) => sum + of(point) / point.variance ** 2, 0) /
    points.reduce((sum, point) => sum + 1 / point.variance ** 2, 0)
  const [centre, typical] = [mean(({ value }) => value), mean(({ variance }) => variance)]
  const perValue =
    mean(({ value, variance }) => (value - centre) * variance) / mean(({ value }) => (value - centre) ** 2)
  const lineAt = (value: number): number => typical + perValue * (value - centre)
  const fits = points.every(({ value, variance }) => Math.abs(Math.log(variance / lineAt(value))) < GROWTH.slack)
  const rises = lineAt(points[GROWTH.bands - 1].value) > GROWTH.least * lineAt(points[0].value)
  return fits && rises ? { atBlack: lineAt(0), perValue } : EVEN
}

export interface Noise {
  /** The standard deviation in the image's brightness, as a share of full scale; never below what rounding adds. */
  noise: number
  spread: Spread
  isJpeg: boolean
}

export function measureNoise(image: Raster): Noise {
  const isEightBit = fullScale(image.data) === 255
  const rounding = roundingNoise(image) ** 2
  const even = (variance: number, isJpeg = false): Noise => ({ noise: Math.sqrt(variance), spread: EVEN, isJpeg })
  const values = luminance(image)
  let blocks = blockSpectra(image, values)
  if (blocks.length === 0) return even(rounding)
  const quiet = quietFrequencies(blocks, 4, 2 * SIDE, 20)
  const white = Math.max(rounding, variancesInFlatBlocks(blocks, quiet)[0])
  const asItIs = { ...even(white), spread: spreadOf(blocks, quiet, image.channels, white) }
  if (!isEightBit || white > UNSMOOTHED ** 2) return asItIs

  const jpeg = findJpegTraces(image)
  if (jpeg && jpeg.origin.x + jpeg.origin.y > 0) blocks = blockSpectra(image, values, jpeg.origin)
  if (blocks.length === 0) return even(white)

  // Cameras and JPEG empty the high frequencies, and leave the sensor's noise in the middle ones.
  const [flat, lessFlat] = variancesInFlatBlocks(blocks, quietFrequencies(blocks, 3, 5, 6))
  // Rounding adds step² / 12, but that error follows the picture, and harms about as much as twice that of noise.
  if (jpeg) return even(Math.max(white, 0.8 * flat + (image.channels * jpeg.step ** 2) / 6), true)
  // The middle frequencies hold some of the picture too. That part grows with a block's detail, and noise does not.
  const middle = flat - 2 * Math.max(0, lessFlat - flat)
  return middle > 3 * white ? even(middle) : asItIs
}

export function estimateNoise(image: Raster): number {
  return measureNoise(image).noise
}
