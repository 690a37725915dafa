// What the blur map's network sees of a picture. training/blur_map/inputs.py does the same.
import { boxMean, type Plane } from '../plane'

/** In pixels: the squares that go in, the cells that come out, and the blocks that each have a spectrum. */
export const [SQUARE, CELL, BLOCK] = [4, 16, 32]
export const INPUTS = 20
export const LEAST_CONTRAST = 0.002

function addRow(sums: Float32Array, to: number, values: Float32Array, from: number, count: number, side: number): void {
  for (let i = from; i < from + count * side; to++) {
    let sum = 0
    for (const end = i + side; i < end; i++) sum += Math.abs(values[i])
    sums[to] += sum / (side * side)
  }
}

/** The mean size of the values in each whole square of this side. */
export function pooled({ width, height, values }: Plane, side: number): Plane {
  const [columns, rows] = [Math.floor(width / side), Math.floor(height / side)]
  const sums = new Float32Array(columns * rows)
  for (let y = 0; y < rows * side; y++) addRow(sums, Math.floor(y / side) * columns, values, y * width, columns, side)
  return { width: columns, height: rows, values: sums }
}

/** Writes one square's detail, and returns its highest tone. */
function writeDetail(
  to: Float32Array,
  at: number,
  tones: Plane,
  detail: Float32Array,
  corner: number,
  gain: number,
): number {
  let highest = 0
  for (let row = corner; row < corner + SQUARE * tones.width; row += tones.width) {
    for (let i = row; i < row + SQUARE; i++) {
      to[at++] = gain * detail[i]
      highest = Math.max(highest, tones.values[i])
    }
  }
  return highest
}

/** The picture less its local mean. */
export function detailOf(tones: Plane): Plane {
  const { values } = boxMean(tones, SQUARE)
  for (let i = 0; i < values.length; i++) values[i] = tones.values[i] - values[i]
  return { ...tones, values }
}

/**
 * Writes, per square: its pixels' detail and its own, both at an even contrast; its mean and highest tone, which show
 * clipping; and that contrast. A row has `pitch` squares. Returns the contrast of each cell.
 */
export function writeSquares(inputs: Float32Array, pitch: number, tones: Plane, detail: Plane): Plane {
  const means = pooled(tones, SQUARE)
  const surroundings = boxMean(means, 3).values
  const contrasts = boxMean(pooled(detail, SQUARE), 3)
  for (let i = 0; i < means.values.length; i++) {
    const x = i % means.width
    const y = (i - x) / means.width
    const at = INPUTS * (y * pitch + x)
    const contrast = (contrasts.values[i] += LEAST_CONTRAST)
    const highest = writeDetail(inputs, at, tones, detail.values, SQUARE * (y * tones.width + x), 1 / (2 * contrast))
    inputs[at + 16] = (means.values[i] - surroundings[i]) / (6 * contrast)
    inputs[at + 17] = 2 * Math.min(1, means.values[i]) - 1
    inputs[at + 18] = Math.min(1, Math.max(0, 10 * highest - 9))
    inputs[at + 19] = Math.log(contrast) / 2 + 2.2
  }
  return pooled(contrasts, CELL / SQUARE)
}
