import { LIMITS } from '../../contract/limits'
import type { Kernel, Size } from '../../contract/raster'
import { concentrationOf, normalised, trimmed } from '../operators/kernels'
import { boxMean, type Plane } from './plane'

export const odd = (length: number): number => 2 * Math.floor(length / 2) + 1

const THINNING_STEPS = 10
/** A line's length over its width, from which it is a path. Any disk or Gaussian comes to 1.9. */
const LEAST_PATH = 3.5

export const IDENTITY: Kernel = { width: 1, height: 1, values: Float64Array.of(1) }

export function peakOf({ values }: Kernel | Plane): number {
  let peak = 0
  for (let i = 0; i < values.length; i++) peak = Math.max(peak, values[i])
  return peak
}

/** Each tap's mean with its eight neighbours. */
export function localMeans(kernel: Kernel): Plane {
  return boxMean({ ...kernel, values: Float32Array.from(kernel.values) }, 1)
}

/** The centre of mass, in pixels from the first tap, and the second moments about it. */
export function momentsOf({ width, values }: Kernel): { x: number; y: number; xx: number; xy: number; yy: number } {
  const mean = (of: (x: number, y: number) => number): number =>
    values.reduce((sum, value, i) => sum + value * of(i % width, Math.floor(i / width)), 0)
  const [x, y] = [mean((column) => column), mean((_, row) => row)]
  return {
    x,
    y,
    xx: mean((column) => (column - x) ** 2),
    xy: mean((column, row) => (column - x) * (row - y)),
    yy: mean((_, row) => (row - y) ** 2),
  }
}

/** The root mean square distance of the kernel's light from its centre, in pixels. */
export function spreadOf(kernel: Kernel): number {
  const { xx, yy } = momentsOf(kernel)
  return Math.sqrt(xx + yy)
}

/** The standard deviation along the longest axis, that axis's angle from x towards y, and the shortest one's share. */
export function axesOf(kernel: Kernel): { size: number; angle: number; width: number } {
  const { xx, xy, yy } = momentsOf(kernel)
  const gap = Math.hypot(xx - yy, 2 * xy)
  const [size, least] = [gap, -gap].map((part) => Math.sqrt(Math.max(0, xx + yy + part) / 2 + 1e-4))
  return { size, angle: Math.atan2(2 * xy, xx - yy) / 2, width: least / size }
}

/** The smallest rectangle that holds every tap: its middle and its size. */
export function boundsOf({ width, height, values }: Kernel): { x: number; y: number } & Size {
  let [left, right, top, bottom] = [width, 0, height, 0]
  values.forEach((value, i) => {
    if (value <= 0) return
    left = Math.min(left, i % width)
    right = Math.max(right, i % width)
    top = Math.min(top, Math.floor(i / width))
    bottom = Math.floor(i / width)
  })
  return { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left + 1, height: bottom - top + 1 }
}

/** The kernel magnified by `zoom` about `centre`, which lands in the middle of a window of the given odd size. */
export function reframed(kernel: Kernel, centre: { x: number; y: number }, window: Size, zoom = 1): Kernel {
  const { width, height } = window
  const values = new Float64Array(width * height)
  // A tent as wide as the coarser of the two grids interpolates when magnifying and averages when shrinking.
  const reach = Math.max(1, zoom)
  kernel.values.forEach((value, i) => {
    if (value === 0) return
    const x = (width >> 1) + ((i % kernel.width) - centre.x) * zoom
    const y = (height >> 1) + (Math.floor(i / kernel.width) - centre.y) * zoom
    for (let row = Math.max(0, Math.ceil(y - reach)); row < Math.min(height, y + reach); row++) {
      for (let column = Math.max(0, Math.ceil(x - reach)); column < Math.min(width, x + reach); column++) {
        values[row * width + column] += value * (reach - Math.abs(column - x)) * (reach - Math.abs(row - y))
      }
    }
  })
  if (!values.some((value) => value > 0)) values[values.length >> 1] = 1
  return normalised(width, height, values)
}

/** The kernel moved by whole pixels until its centre of mass is in its middle, so that restoring moves nothing. */
export function centred(kernel: Kernel): Kernel {
  const { x, y } = momentsOf(kernel)
  const [width, height] = [kernel.width, kernel.height].map((side) => Math.min(LIMITS.kernelSide, 2 * side + 1))
  return trimmed(reframed(kernel, { x: Math.round(x), y: Math.round(y) }, { width, height }))
}

/** The places of a kernel's taps in rows of `pitch`, and their values at a norm of 1. */
function tapsOf({ width, values }: Kernel, pitch: number): { places: Int32Array; shares: Float64Array } {
  const lit: number[] = []
  for (let i = 0; i < values.length; i++) if (values[i] > 0) lit.push(i)
  const norm = Math.sqrt(values.reduce((sum, value) => sum + value * value, 0))
  return {
    places: new Int32Array(lit.map((i) => Math.floor(i / width) * pitch + (i % width))),
    shares: new Float64Array(lit.map((i) => values[i] / norm)),
  }
}

function addMirrored(
  sums: Float64Array,
  origin: number,
  factor: number,
  places: Int32Array,
  shares: Float64Array,
): void {
  for (let i = 0; i < places.length; i++) sums[origin - places[i]] += factor * shares[i]
}

/** The cosine between two kernels at their best shift: 1 if they are the same blur. */
export function likeness(a: Kernel, b: Kernel): number {
  const width = a.width + b.width
  const overlaps = new Float64Array(width * (a.height + b.height))
  const [own, { places, shares }] = [tapsOf(a, width), tapsOf(b, width)]
  const origin = b.height * width + b.width
  own.places.forEach((place, i) => addMirrored(overlaps, origin + place, own.shares[i], places, shares))
  return overlaps.reduce((most, value) => Math.max(most, value), 0)
}

/** The indices of the taps that touch `seed`, directly or through others. Marks them in `seen`. */
export function islandAt({ width, height, values }: Kernel, seed: number, seen: Uint8Array): number[] {
  const island = [seed]
  seen[seed] = 1
  for (const tap of island) {
    const [x, y] = [tap % width, Math.floor(tap / width)]
    for (let row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
      for (let i = row * width + Math.max(0, x - 1); i <= row * width + Math.min(width - 1, x + 1); i++) {
        if (seen[i] || values[i] === 0) continue
        seen[i] = 1
        island.push(i)
      }
    }
  }
  return island
}

/** Drops the taps under `floor`, then the islands with less than `leastShare` of the heaviest one's weight. */
export function cleaned(kernel: Kernel, floor: number, leastShare: number): Kernel {
  const { width, height } = kernel
  const values = kernel.values.map((value) => (value >= floor ? value : 0))
  const seen = new Uint8Array(values.length)
  const islands: { taps: number[]; weight: number }[] = []
  values.forEach((value, i) => {
    if (value === 0 || seen[i]) return
    const taps = islandAt({ width, height, values }, i, seen)
    islands.push({ taps, weight: taps.reduce((sum, tap) => sum + values[tap], 0) })
  })
  const heaviest = islands.reduce((most, { weight }) => Math.max(most, weight), 0)
  for (const { taps, weight } of islands) if (weight < leastShare * heaviest) for (const tap of taps) values[tap] = 0
  if (heaviest === 0) values[values.length >> 1] = 1
  return normalised(width, height, values)
}

export function extentOf(kernel: Kernel): number {
  const { width, height } = boundsOf(kernel)
  return Math.max(width, height)
}

/** Whether the kernel is a line rather than a spot: it lights few of the pixels in the square around it. */
export function isPath(kernel: Kernel): boolean {
  return concentrationOf(kernel) * 12 * spreadOf(kernel) ** 2 > LEAST_PATH
}

/** The same blur in pixels `zoom` times smaller, and centred. */
export function magnified(kernel: Kernel, zoom: number): Kernel {
  if (zoom === 1) return centred(kernel)
  const centre = momentsOf(kernel)
  const sideFor = (middle: number, side: number): number =>
    Math.min(LIMITS.kernelSide, odd(2 * (Math.max(middle, side - 1 - middle) + 1) * zoom + 2))
  const window = { width: sideFor(centre.x, kernel.width), height: sideFor(centre.y, kernel.height) }
  return trimmed(reframed(kernel, centre, window, zoom))
}

/**
 * The same path drawn with a finer pen: the kernel that a round spot of the given σ blurs into this one, by
 * Richardson-Lucy's steps. Shrinking a path would make it another path.
 */
export function thinned({ width, height, values }: Kernel, sigma: number): Kernel {
  const reach = Math.ceil(2.5 * sigma)
  const bell = new Float64Array(2 * reach + 1).map((_, i) => Math.exp(-((i - reach) ** 2) / (2 * sigma * sigma)))
  const along = (source: Float64Array, step: number, length: number): Float64Array =>
    source.map((_, i) => {
      const position = Math.floor(i / step) % length
      let sum = 0
      for (let j = Math.max(-reach, -position); j <= Math.min(reach, length - 1 - position); j++) {
        sum += bell[j + reach] * source[i + j * step]
      }
      return sum
    })
  const spread = (source: Float64Array): Float64Array => along(along(source, 1, width), width, height)
  const target = values.map((value) => Math.max(0, value))
  let thin = target
  for (let step = 0; step < THINNING_STEPS; step++) {
    const factors = spread(spread(thin).map((predicted, i) => target[i] / (predicted + 1e-30)))
    thin = thin.map((value, i) => value * factors[i])
  }
  return normalised(width, height, thin)
}
