// From trained weights, as the training scripts write them, to the matrices that the WebAssembly layers take.

/** The loops take a matrix in strips of this many outputs. */
const STRIP = 8
/** Winograd's G for F(4, 3), by rows. */
const G = Float64Array.of(6, 0, 0, -4, -4, -4, -4, 4, -4, 1, 2, 4, 1, -2, 4, 0, 0, 24).map((value) => value / 24)

/** The file is a plain run of little-endian half floats. */
export function readHalves(bytes: Uint8Array): Float32Array {
  const units = Float32Array.from({ length: 64 }, (_, top) => (top & 32 ? -1 : 1) * 2 ** (Math.max(1, top & 31) - 25))
  const values = new Float32Array(bytes.length / 2)
  for (let i = 0; i < values.length; i++) {
    const bits = bytes[2 * i] | (bytes[2 * i + 1] << 8)
    values[i] = units[bits >> 10] * ((bits & 0x3ff) | (bits & 0x7c00 ? 0x400 : 0))
  }
  return values
}

/** A function that gives the next so many values of a file. */
export function readerOf(bytes: Uint8Array): (count: number) => Float32Array {
  const values = readHalves(bytes)
  let read = 0
  return (count) => values.subarray(read, (read += count))
}

const indexIn = (inputs: number, input: number, output: number): number =>
  (output - (output % STRIP)) * inputs + input * STRIP + (output % STRIP)

/** From (output, input) to strips. */
export function plainMatrix(values: Float32Array, inputs: number): Float32Array {
  const matrix = new Float32Array(values.length)
  for (let i = 0; i < values.length; i++) matrix[indexIn(inputs, i % inputs, Math.floor(i / inputs))] = values[i]
  return matrix
}

/** From (output, y, x, input) to the 36 matrices of G·w·Gᵀ. */
export function winogradMatrices(values: Float32Array, inputs: number, outputs: number): Float32Array {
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
