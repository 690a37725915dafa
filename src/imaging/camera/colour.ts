import { fullScale, type Raster, type Samples } from '../../contract/raster'
import type { Reals } from '../engine/engine'

/** An orthonormal basis of RGB, by rows: grey, red against blue, and magenta against green. */
export const OPPONENT = [
  [1, 1, 1].map((value) => value / Math.sqrt(3)),
  [1, 0, -1].map((value) => value / Math.sqrt(2)),
  [1, -2, 1].map((value) => value / Math.sqrt(6)),
]

/** The weights of red, green and blue in JPEG's brightness. */
export const LUMA = [0.299, 0.587, 0.114]

/** The first opponent colour of the stored values. */
export function luminance(image: Raster): Float32Array {
  return blendOf(image, OPPONENT[0])
}

/** One value a pixel, as a share of full scale. Hidden pixels are NaN. */
export function blendOf({ width, height, channels, data, alpha }: Raster, colourWeights: number[]): Float32Array {
  const weights = channels === 1 ? [1] : colourWeights
  const result = new Float32Array(width * height)
  weights.forEach((weight, channel) => addChannel(result, weight / fullScale(data), data.subarray(channel), channels))
  for (let i = 0; alpha && i < result.length; i++) if (alpha[i] === 0) result[i] = NaN
  return result
}

/** Adds `weight` times every `step`-th sample, or its entry in a table, to `sums`. */
export function addChannel(sums: Reals, weight: number, data: Samples, step: number, table?: Float64Array): void {
  if (table) for (let i = 0; i < sums.length; i++) sums[i] += weight * table[data[i * step]]
  else for (let i = 0; i < sums.length; i++) sums[i] += weight * data[i * step]
}
