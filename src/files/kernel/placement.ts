import { LIMITS } from '../../contract/limits'
import type { Size } from '../../contract/raster'
import { FileFault } from '../faults'
import { crestOf, momentsOf, riseOf, tableOf, valueAt, weightOf, type Offset, type Table } from './table'

/** The part of a table that is the kernel: odd sides around a point, given from the table's centre. */
export interface Window extends Size {
  centre: Offset
}

/** The share of the light that is left out with the padding. */
const NEGLIGIBLE_SHARE = 1e-4
/** The share that may be cut off to bring long wings within the limit. */
const WING_SHARE = 0.05
/** In pixels. The middle of an even-sized kernel lies 0.7 from its centre. */
const LEAST_SHIFT = 1.5

/** Moves the first value to the centre, as `fftshift` does. */
export function unwrapped(table: Table): Table {
  const { width, height } = table
  return tableOf(table, (x, y) =>
    valueAt(table, (x + width - (width >> 1)) % width, (y + height - (height >> 1)) % height),
  )
}

/**
 * Whether the spot lies on the first value and wraps around the edges, as an FFT wants it: unwrapping joins it, and
 * halves its distance from the centre along both axes. Two spots in opposite corners are a double image, and do not join.
 */
export function isWrapped(table: Table): boolean {
  const { width, height } = table
  if (Math.min(width, height) < 5) return false
  const crest = crestOf(riseOf(table))
  const [before, after] = [momentsOf(crest), momentsOf(unwrapped(crest))]
  if (!(4 * after.square.x < before.square.x && 4 * after.square.y < before.square.y)) return false
  const joinsAt = (value: number, i: number): boolean =>
    value > 0 &&
    ((i % width === 0 && crest.values[i + width - 1] > 0) || (i < width && valueAt(crest, i, height - 1) > 0))
  // A thin diagonal meets itself only corner to corner.
  return crest.values.some(joinsAt) || Math.hypot(after.mean.x, after.mean.y) < 0.05
}

/** The smallest window around `centre` that leaves out no more than `share` of the light. */
function windowAround({ width, height, values }: Table, centre: Offset, share: number): Window {
  const [across, down] = [new Float64Array(width), new Float64Array(height)]
  values.forEach((value, i) => {
    across[Math.abs((i % width) - (width >> 1) - centre.x)] += Math.abs(value)
    down[Math.abs(Math.floor(i / width) - (height >> 1) - centre.y)] += Math.abs(value)
  })
  const sideFor = (light: Float64Array): number => {
    let [reach, spare] = [light.length - 1, (share / 2) * weightOf(light)]
    while (reach > 0 && light[reach] <= spare) spare -= light[reach--]
    return 2 * reach + 1
  }
  return { width: sideFor(across), height: sideFor(down), centre }
}

const fits = ({ width, height }: Size): boolean => Math.max(width, height) <= LIMITS.kernelSide

/** The window that holds the spot: around the table's centre, or around the spot if no kernel could reach it from there. */
export function windowOf(table: Table): Window {
  const { x, y } = momentsOf(table).mean
  const centre = [
    { x: 0, y: 0 },
    { x: Math.round(x), y: Math.round(y) },
  ].find((point) => fits(windowAround(table, point, WING_SHARE)))
  if (!centre) {
    throw new FileFault(`the kernel is ${table.width}×${table.height}, and the limit is ${LIMITS.kernelSide} a side`)
  }
  const { width, height } = windowAround(table, centre, NEGLIGIBLE_SHARE)
  return { width: Math.min(width, LIMITS.kernelSide), height: Math.min(height, LIMITS.kernelSide), centre }
}

export function cropped(table: Table, window: Window): Table {
  const left = (table.width >> 1) + window.centre.x - (window.width >> 1)
  const top = (table.height >> 1) + window.centre.y - (window.height >> 1)
  return tableOf(window, (x, y) => valueAt(table, left + x, top + y))
}

/** How far the blur lies from the centre, if the centre is outside it. A shake is seldom centred exactly. */
export function shiftOf(table: Table): Offset | undefined {
  const { mean, square } = momentsOf(table)
  const distance = Math.hypot(mean.x, mean.y)
  const radius = Math.sqrt(Math.max(0, square.x + square.y - distance ** 2))
  return distance > Math.max(LEAST_SHIFT, radius) ? mean : undefined
}
