import { plainMatrix, winogradMatrices } from './matrices'

/** Going in; on the map as it is, at half and at a quarter of its size; and coming out, in eights. */
export type Channels = Record<'input' | 'fine' | 'middle' | 'coarse' | 'output', number>

export interface Layer {
  inputs: number
  outputs: number
  /** Where its matrices begin among all. */
  offset: number
}

type Block = [Layer, Layer]

export interface UNetWeights {
  channels: Channels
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
}

/** In the order of training/unet.py. `take` gives the next so many values, which may leave out the last outputs. */
export function readUNet(
  take: (count: number) => Float32Array,
  channels: Channels,
  outputsUsed = channels.output,
): UNetWeights {
  const parts: Float32Array[] = []
  let length = 0
  const layer = (inputs: number, outputs: number, part: Float32Array): Layer => {
    parts.push(part)
    length += part.length
    return { inputs, outputs, offset: length - part.length }
  }
  const wide = (inputs: number, outputs: number, used = outputs): Layer =>
    layer(inputs, outputs, winogradMatrices(take(9 * inputs * used), inputs, outputs))
  const block = (count: number): Block => [wide(count, count), wide(count, count)]
  const down = (inputs: number, outputs: number): Layer =>
    layer(inputs, outputs, plainMatrix(take(4 * inputs * outputs), 4 * inputs))
  const up = (inputs: number, outputs: number): Layer =>
    layer(inputs, outputs, plainMatrix(take(4 * inputs * outputs), inputs))

  const { input, fine, middle, coarse, output } = channels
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
    tail: wide(fine, output, outputsUsed),
  }
  const matrices = new Float32Array(length)
  parts.reduce((offset, part) => (matrices.set(part, offset), offset + part.length), 0)
  return { channels, matrices, layers }
}
