import type { Size } from '../../contract/raster'
import { FileFault } from '../faults'

/** Values as a kernel file holds them, row by row: of any scale, and not yet a kernel. */
export interface Table extends Size {
  values: Float64Array
}

export interface Offset {
  x: number
  y: number
}

/** A whole camera frame around a bead. */
const MOST_SIDE = 4096
/** A quantile of this many values is as good as one of all. */
const MOST_SORTED = 50_000

export function checkTableSize({ width, height }: Size): void {
  if (Math.max(width, height) <= MOST_SIDE) return
  throw new FileFault(`it is ${width}×${height}, and a kernel file may be ${MOST_SIDE} a side; crop it around the spot`)
}

export const sumOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0)
export const weightOf = (values: Float64Array): number => values.reduce((sum, value) => sum + Math.abs(value), 0)
export const largestOf = (values: Float64Array): number => values.reduce((a, b) => Math.max(a, b), -Infinity)

export function quantileOf(values: Float64Array, share: number): number {
  const count = Math.min(values.length, MOST_SORTED)
  const sorted = new Float64Array(count).map((_, i) => values[Math.floor((i * values.length) / count)]).sort()
  return sorted[Math.round(share * (count - 1))]
}

export function tableOf({ width, height }: Size, valueAt: (x: number, y: number) => number): Table {
  const values = new Float64Array(width * height).map((_, i) => valueAt(i % width, Math.floor(i / width)))
  return { width, height, values }
}

export function mapped(table: Table, change: (value: number, index: number) => number): Table {
  return { width: table.width, height: table.height, values: table.values.map(change) }
}

/** Zero outside the table. */
export function valueAt({ width, height, values }: Table, x: number, y: number): number {
  return x >= 0 && x < width && y >= 0 && y < height ? values[y * width + x] : 0
}

export function added(tables: Table[]): Table {
  return mapped(tables[0], (_, i) => tables.reduce((sum, { values }) => sum + values[i], 0))
}

/** The mean of each 3×3 neighbourhood, which has a third of the noise. */
export function smoothed(table: Table): Table {
  const across = (x: number, y: number): number =>
    valueAt(table, x - 1, y) + valueAt(table, x, y) + valueAt(table, x + 1, y)
  return tableOf(table, (x, y) => (across(x, y - 1) + across(x, y) + across(x, y + 1)) / 9)
}

/** How far each value rises above the usual one. */
export function riseOf(table: Table): Table {
  const usual = quantileOf(table.values, 0.5)
  return mapped(table, (value) => value - usual)
}

/** What a rise has above a tenth of its height: the spot without its ground and noise. */
export function crestOf(rise: Table): Table {
  const foot = largestOf(rise.values) / 10
  return mapped(rise, (value) => Math.max(0, value - foot))
}

/** The weighted mean offset from the centre, at floor(size / 2), and the weighted mean of its square. */
export function momentsOf({ width, height, values }: Table): { mean: Offset; square: Offset } {
  const [mean, square] = [
    { x: 0, y: 0 },
    { x: 0, y: 0 },
  ]
  const total = weightOf(values)
  values.forEach((value, i) => {
    const [x, y, share] = [(i % width) - (width >> 1), Math.floor(i / width) - (height >> 1), Math.abs(value) / total]
    mean.x += share * x
    mean.y += share * y
    square.x += share * x * x
    square.y += share * y * y
  })
  return { mean, square }
}
