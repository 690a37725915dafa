import { fullScale, type Raster } from '../../contract/raster'
import { blockSpectra, frequenciesOfOrder, median, SIDE } from './block-spectra'
import { luminance } from './colour'
import { findJpegTraces } from './jpeg-traces'

/** Noise is measured in this share of the blocks, the flattest. */
const FLAT_SHARE = 0.3
/** A JPEG or a camera that has kept more noise than this at every high frequency has lost too little to matter. */
const UNSMOOTHED = 0.007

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

/**
 * The variance at `frequencies` in the flattest blocks, and in the next flattest. Flatness is judged at all the other
 * frequencies, so that white noise does not bias the choice.
 */
function variancesInFlatBlocks(blocks: Float32Array[], frequencies: number[]): [number, number] {
  const others = frequenciesOfOrder(2, 2 * SIDE).filter((frequency) => !frequencies.includes(frequency))
  const levels = blocks
    .map((block) => ({ block, detail: energy(block, others) }))
    .sort((a, b) => a.detail - b.detail)
    .map(({ block }) => energy(block, frequencies) / frequencies.length)
  const count = Math.max(20, FLAT_SHARE * blocks.length)
  // The median of χ² over its n degrees of freedom is about (1 − 2 / 9n)³.
  const variance = (list: number[]): number => median(list) / (1 - 2 / (9 * frequencies.length)) ** 3
  return [variance(levels.slice(0, count)), variance(levels.slice(0, 2 * count).slice(-count))]
}

/** The noise that rounding to the image's depth adds. Floats count as 16 bits. */
export function roundingNoise({ data }: Raster): number {
  return 1 / (fullScale(data) === 255 ? 255 : 65_535) / Math.sqrt(12)
}

/**
 * The standard deviation of the noise in an image's brightness, as a share of full scale. It is never below what
 * rounding to the image's depth adds.
 */
export function estimateNoise(image: Raster, linear = false): number {
  const isEightBit = fullScale(image.data) === 255
  const rounding = roundingNoise(image) ** 2
  const values = luminance(image, linear)
  let blocks = blockSpectra(image, values)
  if (blocks.length === 0) return Math.sqrt(rounding)
  const white = Math.max(rounding, variancesInFlatBlocks(blocks, quietFrequencies(blocks, 4, 2 * SIDE, 20))[0])
  if (!isEightBit || white > UNSMOOTHED ** 2) return Math.sqrt(white)

  const jpeg = findJpegTraces(image)
  if (jpeg && jpeg.origin.x + jpeg.origin.y > 0) blocks = blockSpectra(image, values, jpeg.origin)
  if (blocks.length === 0) return Math.sqrt(white)

  // Cameras and JPEG empty the high frequencies, and leave the sensor's noise in the middle ones.
  const [flat, lessFlat] = variancesInFlatBlocks(blocks, quietFrequencies(blocks, 3, 5, 6))
  if (jpeg) {
    // Rounding adds step² / 12, but that error follows the picture, and harms about as much as twice that of noise.
    return Math.sqrt(Math.max(white, 0.8 * flat + (image.channels * jpeg.step ** 2) / 6))
  }
  // The middle frequencies hold some of the picture too. That part grows with a block's detail, and noise does not.
  const middle = flat - 2 * Math.max(0, lessFlat - flat)
  return Math.sqrt(middle > 3 * white ? middle : white)
}
