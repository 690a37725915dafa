import { fullScale, type Raster, type Samples } from '../../contract/raster'
import type { Reals } from '../engine/engine'
import { SRGB, toLight } from './curve'

const toLinearLight = (value: number): number => toLight(SRGB, value)

const tables = new Map<string, Float64Array>()

/** The intensity of every value that integer samples can take; undefined for floats. */
function intensityTable(samples: Samples, linear: boolean): Float64Array | undefined {
  const top = fullScale(samples)
  if (top === 1) return undefined
  const key = `${top} ${linear}`
  if (!tables.has(key)) {
    tables.set(
      key,
      new Float64Array(top + 1).map((_, value) => (linear ? toLinearLight(value / top) : value / top)),
    )
  }
  return tables.get(key)
}

/** One value a pixel: by default the first opponent colour. Hidden pixels are NaN. */
export function luminance(image: Raster, linear: boolean, colourWeights = OPPONENT[0]): Float32Array {
  const { width, height, channels, data, alpha } = image
  const weights = channels === 1 ? [1] : colourWeights
  const table = intensityTable(data, linear)
  const result = new Float32Array(width * height)
  const intensities = !table && linear ? Float32Array.from(data, toLinearLight) : data
  weights.forEach((weight, channel) => addChannel(result, weight, intensities.subarray(channel), channels, table))
  for (let i = 0; alpha && i < result.length; i++) if (alpha[i] === 0) result[i] = NaN
  return result
}

/** Adds `weight` times the intensity of every `step`-th sample to `sums`. */
export function addChannel(sums: Reals, weight: number, data: Samples, step: number, table?: Float64Array): void {
  if (table) for (let i = 0; i < sums.length; i++) sums[i] += weight * table[data[i * step]]
  else for (let i = 0; i < sums.length; i++) sums[i] += weight * data[i * step]
}

/** An orthonormal basis of RGB, by rows: grey, red against blue, and magenta against green. */
export const OPPONENT = [
  [1, 1, 1].map((value) => value / Math.sqrt(3)),
  [1, 0, -1].map((value) => value / Math.sqrt(2)),
  [1, -2, 1].map((value) => value / Math.sqrt(6)),
]
