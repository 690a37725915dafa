import { plainMatrix, readHalves, winogradMatrices } from './matrices'
import readFile from './weights.bin?bytes'

/** Channels going in, at a half, a quarter and an eighth of the picture's size, and coming out. */
export const CHANNELS = { input: 32, fine: 48, middle: 64, coarse: 96, output: 16 }
/** Of the channels that come out, the rest only fill a strip. */
const OUTPUTS_USED = 12
/** The evidence has three filters, whose damping is a linear form in five traits of the picture. */
const [FILTERS, TRAITS] = [3, 5]

export interface Layer {
  inputs: number
  outputs: number
  /** Where its matrices begin among all. */
  offset: number
}

type Block = [Layer, Layer]

export interface Weights {
  matrices: Float32Array
  layers: {
    head: Layer
    fineIn: Block
    downMiddle: Layer
    middleIn: Block
    downCoarse: Layer
    coarseIn: Block
    coarseOut: Block
    upMiddle: Layer
    middleOut: Block
    upFine: Layer
    fineOut: Block
    tail: Layer
  }
  damping: number[][]
}

/** In the order that training/prior/export.py writes. */
function readWeights(): Weights {
  const values = readHalves(readFile())
  const parts: Float32Array[] = []
  let [read, length] = [0, 0]
  const take = (count: number): Float32Array => values.subarray(read, (read += count))
  const layer = (inputs: number, outputs: number, part: Float32Array): Layer => {
    parts.push(part)
    length += part.length
    return { inputs, outputs, offset: length - part.length }
  }
  const wide = (inputs: number, outputs: number, used = outputs): Layer =>
    layer(inputs, outputs, winogradMatrices(take(9 * inputs * used), inputs, outputs))
  const block = (channels: number): Block => [wide(channels, channels), wide(channels, channels)]
  const down = (inputs: number, outputs: number): Layer =>
    layer(inputs, outputs, plainMatrix(take(4 * inputs * outputs), 4 * inputs))
  const up = (inputs: number, outputs: number): Layer =>
    layer(inputs, outputs, plainMatrix(take(4 * inputs * outputs), inputs))

  const { input, fine, middle, coarse, output } = CHANNELS
  const layers = {
    head: wide(input, fine),
    fineIn: block(fine),
    downMiddle: down(fine, middle),
    middleIn: block(middle),
    downCoarse: down(middle, coarse),
    coarseIn: block(coarse),
    coarseOut: block(coarse),
    upMiddle: up(coarse, middle),
    middleOut: block(middle),
    upFine: up(middle, fine),
    fineOut: block(fine),
    tail: wide(fine, output, OUTPUTS_USED),
  }
  const damping = Array.from({ length: FILTERS }, () => [...take(TRAITS)])
  const matrices = new Float32Array(length)
  parts.reduce((offset, part) => (matrices.set(part, offset), offset + part.length), 0)
  return { matrices, layers, damping }
}

let weights: Weights | undefined

/** Read on a thread's first use. */
export function trainedWeights(): Weights {
  return (weights ??= readWeights())
}
