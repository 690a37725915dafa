import { plainMatrix, readerOf, winogradMatrices } from '../../learned/matrices'
import { INPUTS } from './inputs'
import readFile from './map.bin?bytes'
import { FREQUENCIES } from './spectra'

/** The last six only fill a strip. */
export const OUTPUTS = 72

export interface Layer {
  inputs: number
  outputs: number
  /** 3 for a convolution, 2 for a layer that halves the map, and 1 for a dense one. */
  side: number
  matrices: Float32Array
  biases?: Float32Array
  /** 0 for a rectifier. */
  floor: number
}

export type Weights = Record<'pixels' | 'spectra' | 'trunk', Layer[]>

/** In the order that training/blur_map/export.py writes. */
function readWeights(): Weights {
  const take = readerOf(readFile())
  const linear = (inputs: number, outputs: number, side: number): Layer => {
    const weights = take(side * side * inputs * outputs)
    const matrices =
      side === 3 ? winogradMatrices(weights, inputs, outputs) : plainMatrix(weights, side * side * inputs)
    return { inputs, outputs, side, matrices, floor: -Infinity }
  }
  const rectified = (inputs: number, outputs: number, side = 3): Layer => ({
    ...linear(inputs, outputs, side),
    biases: take(outputs),
    floor: 0,
  })
  return {
    pixels: [rectified(INPUTS, 48), rectified(48, 48), linear(48, 64, 2), rectified(64, 64), linear(64, 96, 2)],
    spectra: [rectified(FREQUENCIES, 256, 1), rectified(256, 192, 1), linear(192, 96, 1)],
    trunk: [rectified(96, 96), rectified(96, 96), rectified(96, 96), { ...rectified(96, OUTPUTS), floor: -Infinity }],
  }
}

let weights: Weights | undefined

/** Read on a thread's first use. */
export function mapWeights(): Weights {
  return (weights ??= readWeights())
}
