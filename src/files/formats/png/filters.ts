import { damaged } from '../../faults'

// A PNG row starts with a filter type, and holds each byte's difference from the prediction that this filter makes
// from the bytes one pixel to the left, above, and above left. Outside the picture those are 0.

type Undo = (source: Uint8Array, row: Uint8Array, above: Uint8Array, step: number) => void

const UP = 2

/**
 * The neighbour nearest to left + up − corner: the greater of left and up if the corner lies within the lowest third of
 * their range or below, the lesser if within the highest third or above, and otherwise the corner. It is written with
 * masks, since on a photograph branches cannot be foreseen.
 */
function paeth(left: number, up: number, corner: number): number {
  const shortfall = (left - up) & ((left - up) >> 31)
  const lesser = up + shortfall
  const greater = left - shortfall
  const mark = 3 * corner - left - up
  const unlessLow = lesser ^ ((lesser ^ corner) & ((mark - greater) >> 31))
  return greater ^ ((greater ^ unlessLow) & ((lesser - mark) >> 31))
}

/** By filter type: none, sub, up, average, Paeth. */
const UNDO: Undo[] = [
  (source, row) => row.set(source),
  (source, row, _above, step) => {
    for (let i = 0; i < step; i++) row[i] = source[i]
    for (let i = step; i < row.length; i++) row[i] = source[i] + row[i - step]
  },
  (source, row, above) => {
    for (let i = 0; i < row.length; i++) row[i] = source[i] + above[i]
  },
  (source, row, above, step) => {
    for (let i = 0; i < step; i++) row[i] = source[i] + (above[i] >> 1)
    for (let i = step; i < row.length; i++) row[i] = source[i] + ((row[i - step] + above[i]) >> 1)
  },
  (source, row, above, step) => {
    // One byte of the pixel at a time, so that its neighbours stay in registers.
    for (let first = 0; first < step; first++) {
      for (let i = first, left = 0, corner = 0; i < row.length; i += step) {
        const up = above[i]
        left = (source[i] + paeth(left, up, corner)) & 0xff
        row[i] = left
        corner = up
      }
    }
  },
]

/** `step` is the bytes in a pixel, at least 1. */
export function unfilter(filtered: Uint8Array, rows: number, rowBytes: number, step: number): Uint8Array {
  const bytes = new Uint8Array(rows * rowBytes)
  let above = new Uint8Array(rowBytes)
  for (let y = 0, at = 0; y < rows; y++, at += 1 + rowBytes) {
    const undo = UNDO[filtered[at]]
    if (!undo) throw damaged('a row has an unknown filter')
    const row = bytes.subarray(y * rowBytes, (y + 1) * rowBytes)
    undo(new Uint8Array(filtered.buffer, filtered.byteOffset + at + 1, rowBytes), row, above, step)
    above = row
  }
  return bytes
}

/**
 * Filters `row` into `target`, which is one byte longer. Always by the row above: on a restored photograph the file is
 * a few per cent larger than with Paeth's filter, which takes several times as long.
 */
export function filterRow(row: Uint8Array, above: Uint8Array, target: Uint8Array): void {
  target[0] = UP
  for (let i = 0; i < row.length; i++) target[1 + i] = row[i] - above[i]
}
