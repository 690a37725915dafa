import type { Raster } from '../../contract/raster'
import { blockSpectra, frequenciesOfOrder, median, SIDE } from './block-spectra'
import { blendOf, LUMA } from './colour'

/** The coarsest quantisation looked for, in 8-bit levels. */
const COARSEST_STEP = 80
/** Faint noise can pass for a step of two levels. This many frequencies with at least this step cannot be chance. */
const PLAIN = { step: 3, frequencies: 3 }
/** Larger jumps are the picture's own. */
const LARGEST_SEAM = 3 / 255

/** The step that JPEG rounded a frequency to, in 8-bit levels, or 0: its coefficients then gather at multiples of it. */
function quantisationStep(blocks: Float32Array[], frequency: number): number {
  const sizes = blocks
    .map((block) => Math.abs(block[frequency]) * 255)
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

/** Where blocks start along one axis: the place, modulo 8, at which values jump most. `along` is the step in `values`. */
function gridStart(values: Float32Array, length: number, along: number, lines: number, across: number): number {
  const jumps = new Float64Array(SIDE)
  for (let line = 0; line < lines; line += 3) {
    for (let position = SIDE; position < SIDE * Math.floor((length - 1) / SIDE); position++) {
      const i = line * across + position * along
      const jump = Math.abs(3 * (values[i] - values[i - along]) - (values[i + along] - values[i - 2 * along])) / 2
      if (jump < 4 * LARGEST_SEAM) jumps[position % SIDE] += Math.min(jump, LARGEST_SEAM)
    }
  }
  return jumps.indexOf(Math.max(...jumps))
}

/**
 * If the image has been a JPEG: the step that its low frequencies were rounded to, as a share of full scale, and where
 * its blocks start, which cropping or turning may have moved.
 */
export function findJpegTraces(image: Raster): { step: number; origin: { x: number; y: number } } | undefined {
  const { width, height } = image
  const luma = blendOf(image, LUMA)
  const moved = { x: gridStart(luma, width, 1, height, width), y: gridStart(luma, height, width, width, 1) }
  for (const origin of [{ x: 0, y: 0 }, moved]) {
    const blocks = blockSpectra(image, luma, origin)
    const stepsOf = (least: number, most: number): number[] =>
      frequenciesOfOrder(least, most).map((frequency) => quantisationStep(blocks, frequency))
    // At high quality the low frequencies have a step of one level, which cannot be seen; the middle ones have more.
    const step =
      median(stepsOf(1, 2)) || (stepsOf(4, 6).filter((size) => size >= PLAIN.step).length >= PLAIN.frequencies ? 1 : 0)
    if (step > 0) return { step: step / 255, origin }
  }
  return undefined
}
