import { fullScale, type Raster } from '../contract/raster'
import { luminance } from './colour'

const SIDE = 8
const AREA = SIDE * SIDE
const MOST_BLOCKS = 3000
/** Noise is measured in this share of the blocks, the flattest, and at this many frequencies, the emptiest. */
const FLAT_SHARE = 0.3
const QUIET_FREQUENCIES = 20
/** A block with more samples than this at either end of the range has lost part of its noise. */
const MOST_CLIPPED = 3
/** The coarsest JPEG quantisation looked for, in 8-bit levels. */
const COARSEST_STEP = 80

/** The orthonormal DCT's basis, frequency by frequency. */
const BASIS = new Float64Array(AREA).map((_, i) => {
  const frequency = Math.floor(i / SIDE)
  return Math.sqrt((frequency === 0 ? 1 : 2) / SIDE) * Math.cos((Math.PI * ((i % SIDE) + 0.5) * frequency) / SIDE)
})

const frequenciesOfOrder = (least: number, most: number): number[] =>
  [...BASIS.keys()].filter((i) => (i >> 3) + (i & 7) >= least && (i >> 3) + (i & 7) <= most)

/** Transforms the rows of a block and writes them as columns; twice gives the 2-D DCT. */
function transformRows(out: Float32Array, source: Float32Array, start: number, pitch: number): void {
  for (let row = 0; row < SIDE; row++) {
    for (let frequency = 0; frequency < SIDE; frequency++) {
      let sum = 0
      for (let x = 0; x < SIDE; x++) sum += BASIS[frequency * SIDE + x] * source[start + row * pitch + x]
      out[frequency * SIDE + row] = sum
    }
  }
}

function clippedPixels({ width, channels, data }: Raster, left: number, top: number): number {
  const white = fullScale(data)
  let count = 0
  for (let y = top; y < top + SIDE; y++) {
    for (let i = (y * width + left) * channels; i < (y * width + left + SIDE) * channels; i++) {
      if (data[i] === 0 || data[i] === white) count++
    }
  }
  return count / channels
}

/** The DCTs of blocks on JPEG's grid, without those that are hidden or, while others remain, clipped. */
function blockSpectra(image: Raster, linear: boolean): Float32Array[] {
  const { width, height } = image
  const values = luminance(image, linear)
  const stride = SIDE * Math.max(1, Math.round(Math.sqrt((width * height) / AREA / MOST_BLOCKS)))
  const half = new Float32Array(AREA)
  const [whole, clipped]: Float32Array[][] = [[], []]
  for (let top = 0; top + SIDE <= height; top += stride) {
    for (let left = 0; left + SIDE <= width; left += stride) {
      const spectrum = new Float32Array(AREA)
      transformRows(half, values, top * width + left, width)
      transformRows(spectrum, half, 0, SIDE)
      const count = clippedPixels(image, left, top)
      if (Number.isNaN(spectrum[0]) || count === AREA) continue
      if (count > MOST_CLIPPED) clipped.push(spectrum)
      else whole.push(spectrum)
    }
  }
  return whole.length >= Math.min(20, clipped.length) ? whole : [...whole, ...clipped]
}

function energy(block: Float32Array, frequencies: number[]): number {
  let sum = 0
  for (const frequency of frequencies) sum += block[frequency] ** 2
  return sum
}

/** The level at `frequencies` in the blocks that are flattest at all others. White noise does not bias that choice. */
function levelInFlatBlocks(blocks: Float32Array[], frequencies: number[]): number {
  const others = frequenciesOfOrder(2, 2 * SIDE).filter((frequency) => !frequencies.includes(frequency))
  const levels = blocks
    .map((block) => ({ block, detail: energy(block, others) }))
    .sort((a, b) => a.detail - b.detail)
    .slice(0, Math.max(20, FLAT_SHARE * blocks.length))
    .map(({ block }) => energy(block, frequencies) / frequencies.length)
    .sort((a, b) => a - b)
  // The median of χ² over its degrees of freedom is about (1 − 2 / 9n)³.
  return Math.sqrt(levels[levels.length >> 1] / (1 - 2 / (9 * frequencies.length)) ** 3)
}

/** The step that JPEG rounded a frequency to, in `unit`s, or 0: its coefficients then gather at multiples of it. */
function quantisationStep(blocks: Float32Array[], frequency: number, unit: number): number {
  const sizes = blocks
    .map((block) => Math.abs(block[frequency]) / unit)
    .filter((size) => size > 1.5)
    .slice(0, 400)
  let best = { step: 0, fit: 0.35 }
  for (let step = 2; step <= COARSEST_STEP; step++) {
    const telling = sizes.filter((size) => size > step / 2)
    if (telling.length < 30) break
    const fit = telling.reduce((sum, size) => sum + Math.cos((2 * Math.PI * size) / step), 0) / telling.length
    if (fit > best.fit) best = { step, fit }
  }
  return best.step
}

/**
 * The standard deviation of the noise in an image's brightness, as a share of full scale. It is never below what
 * rounding to the image's depth adds.
 */
export function estimateNoise(image: Raster, linear = false): number {
  const rounding = 1 / Math.sqrt(12) / (fullScale(image.data) === 255 ? 255 : 65_535)
  const blocks = blockSpectra(image, linear)
  if (blocks.length === 0) return rounding

  const quiet = frequenciesOfOrder(4, 2 * SIDE)
    .map((frequency) => ({
      frequency,
      total: blocks.reduce((sum, block, i) => sum + (i % 2) * block[frequency] ** 2, 0),
    }))
    .sort((a, b) => a.total - b.total)
    .slice(0, QUIET_FREQUENCIES)
    .map(({ frequency }) => frequency)
  const white = levelInFlatBlocks(blocks, quiet)

  // JPEG empties the high frequencies. Its own error, and what is left of the sensor's noise, lie in the lower ones.
  const unit = Math.sqrt(image.channels) / 255
  const encoded = linear ? blockSpectra(image, false) : blocks
  const steps = frequenciesOfOrder(1, 2).map((frequency) => quantisationStep(encoded, frequency, unit))
  const step = steps.sort((a, b) => a - b)[steps.length >> 1]
  if (step === 0) return Math.max(white, rounding)
  return Math.max(
    white,
    Math.hypot(levelInFlatBlocks(blocks, frequenciesOfOrder(3, 4)), (step * unit) / Math.sqrt(12)) *
      Number(process.env.JF ?? 0.8),
  )
}
