import { damaged } from '../faults'

// A PNG row starts with a filter type, and holds each byte's difference from the prediction that this filter makes
// from the bytes one pixel to the left, above, and above left. Outside the picture those are 0.

type Undo = (source: Uint8Array, row: Uint8Array, above: Uint8Array, step: number) => void

const PAETH = 4

/** The neighbour nearest to left + up − corner. Without branches: on a photograph they cannot be foreseen. */
function paeth(left: number, up: number, corner: number): number {
  const fromLeft = magnitude(up - corner)
  const fromUp = magnitude(left - corner)
  const fromCorner = magnitude(left + up - 2 * corner)
  const upIsNearer = (fromUp - fromLeft) >> 31
  const nearer = left ^ ((left ^ up) & upIsNearer)
  const distance = fromLeft ^ ((fromLeft ^ fromUp) & upIsNearer)
  return nearer ^ ((nearer ^ corner) & ((fromCorner - distance) >> 31))
}

function magnitude(value: number): number {
  return (value ^ (value >> 31)) - (value >> 31)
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
    for (let i = 0; i < step; i++) row[i] = source[i] + above[i]
    for (let i = step; i < row.length; i++) row[i] = source[i] + paeth(row[i - step], above[i], above[i - step])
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

/** Filters `row` into `target`, which is one byte longer. Always by Paeth, which suits photographs. */
export function filterRow(row: Uint8Array, above: Uint8Array, step: number, target: Uint8Array): void {
  target[0] = PAETH
  for (let i = 0; i < step; i++) target[1 + i] = row[i] - above[i]
  for (let i = step; i < row.length; i++) target[1 + i] = row[i] - paeth(row[i - step], above[i], above[i - step])
}
