import readFile from './weights.bin?bytes'

/** Channels going in, at a half, a quarter and an eighth of the picture's size, and coming out. */
export const CHANNELS = { input: 32, fine: 48, middle: 64, coarse: 96, output: 16 }
/** Of the channels that come out, the rest only fill a strip. */
const OUTPUTS_USED = 12
/** The loops take a matrix in strips of this many outputs. */
const STRIP = 8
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
    coarse: Block
    upMiddle: Layer
    middleOut: Block
    upFine: Layer
    fineOut: Block
    tail: Layer
  }
  damping: number[][]
}

/** Winograd's G for F(4, 3), by rows. */
const G = Float64Array.of(6, 0, 0, -4, -4, -4, -4, 4, -4, 1, 2, 4, 1, -2, 4, 0, 0, 24).map((value) => value / 24)

/** The file is a plain run of little-endian half floats. */
function readHalves(bytes: Uint8Array): Float32Array {
  const units = Float32Array.from({ length: 64 }, (_, top) => (top & 32 ? -1 : 1) * 2 ** (Math.max(1, top & 31) - 25))
  const values = new Float32Array(bytes.length / 2)
  for (let i = 0; i < values.length; i++) {
    const bits = bytes[2 * i] | (bytes[2 * i + 1] << 8)
    values[i] = units[bits >> 10] * ((bits & 0x3ff) | (bits & 0x7c00 ? 0x400 : 0))
  }
  return values
}

const indexIn = (inputs: number, input: number, output: number): number =>
  (output - (output % STRIP)) * inputs + input * STRIP + (output % STRIP)

/** From (output, input) to strips. */
function plainMatrix(values: Float32Array, inputs: number): Float32Array {
  const matrix = new Float32Array(values.length)
  for (let i = 0; i < values.length; i++) matrix[indexIn(inputs, i % inputs, Math.floor(i / inputs))] = values[i]
  return matrix
}

/** From (output, y, x, input) to the 36 matrices of G·w·Gᵀ. */
function winogradMatrices(values: Float32Array, inputs: number, outputs: number): Float32Array {
  const matrices = new Float32Array(36 * inputs * outputs)
  for (let output = 0; output < values.length / (9 * inputs); output++) {
    for (let input = 0; input < inputs; input++) {
      const from = 9 * inputs * output + input
      let to = indexIn(inputs, input, output)
      for (let y = 0; y < G.length; y += 3) {
        const column = (at: number): number =>
          G[y] * values[at] + G[y + 1] * values[at + 3 * inputs] + G[y + 2] * values[at + 6 * inputs]
        const left = column(from)
        const centre = column(from + inputs)
        const right = column(from + 2 * inputs)
        for (let x = 0; x < G.length; x += 3, to += inputs * outputs) {
          matrices[to] = G[x] * left + G[x + 1] * centre + G[x + 2] * right
        }
      }
    }
  }
  return matrices
}

/** In the order that training/export.py writes. */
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
    coarse: block(coarse),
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
