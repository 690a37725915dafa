import type { Mask } from '../../../contract/mask'
import { depthOf, fullScale, type Raster, type Samples } from '../../../contract/raster'
import { extremeOf, type Gauge } from './gauge'

const MOST_PIXELS = 1_500_000
/** A pile is more samples at the very top than in this share of the range below it, and at least so many. */
const PILE = { band: 1 / 100, least: 8 }
/** Without more noise than rounding gives, a flat top may be the scene's own. In levels, or for floats of the span. */
const LEAST_GRAIN = { integers: 0.45, floats: 2e-5 }
/** Sixteen bits that stay under this share of their range hold counts of fewer bits. */
const COUNTS = 1 / 4

/** Both as shares of full scale. */
export interface Range {
  /** The value that stands for white: the unit that makes a restoration the same at any scale. */
  white: number
  /** Per channel, the value at which it clipped; Infinity if it did not. */
  clips: number[]
}

/** Writes one channel of a row's pixels that are in the picture to `values`, and returns how many they are. */
function gatherRow(values: Float32Array, row: Samples, step: number, aside: Uint8Array, alpha?: Samples): number {
  let count = 0
  for (let x = 0; x < aside.length; x++) {
    if (aside[x] === 0 && (alpha === undefined || alpha[x] !== 0)) values[count++] = row[x * step]
  }
  return count
}

function countFrom(values: Float32Array, least: number): number {
  let count = 0
  for (let i = 0; i < values.length; i++) if (values[i] >= least) count++
  return count
}

/** A channel's highest and lowest values, and whether samples pile up at the highest. */
function extremesOf(
  { width, height, channels, data, alpha }: Raster,
  aside: Mask,
  channel: number,
): { top: number; bottom: number; isPiled: boolean } {
  const stride = Math.ceil((width * height) / MOST_PIXELS)
  const room = new Float32Array(width)
  const rows: { read: () => Float32Array; top: number }[] = []
  let [top, bottom] = [-Infinity, Infinity]
  for (let start = 0; start < width * height; start += stride * width) {
    const [row, marks] = [data.subarray(start * channels + channel), aside.data.subarray(start, start + width)]
    const read = (): Float32Array => room.subarray(0, gatherRow(room, row, channels, marks, alpha?.subarray(start)))
    const values = read()
    rows.push({ read, top: extremeOf(values, 1) })
    top = Math.max(top, rows[rows.length - 1].top)
    bottom = Math.min(bottom, extremeOf(values, -1))
  }
  const near = top - Math.max(PILE.band * (top - bottom), depthOf(data) === 32 ? 0 : 2)
  let [atTop, fromNear] = [0, 0]
  for (const { read } of rows.filter((row) => row.top >= near)) {
    const values = read()
    atTop += countFrom(values, top)
    fromNear += countFrom(values, near)
  }
  return { top, bottom, isPiled: top > bottom && atTop >= Math.max(PILE.least, fromNear - atTop) }
}

/** Noise would scatter a bright surface over several values, so samples that pile up at the highest were clipped. */
export function rangeOf(image: Raster, aside: Mask, { grain, span }: Gauge, stated?: number): Range {
  const [full, depth] = [fullScale(image.data), depthOf(image.data)]
  const isNoisy = grain > (depth === 32 ? LEAST_GRAIN.floats * span : LEAST_GRAIN.integers)
  const channels = Array.from({ length: image.channels }, (_, c) => extremesOf(image, aside, c))
  const limit = stated ?? (depth === 32 ? Infinity : 1)
  const clips = channels.map(({ top, isPiled }) =>
    isPiled && isNoisy && top > 0 ? Math.min(limit, top / full) : limit,
  )
  const largest = Math.max(...channels.flatMap(({ top, bottom }) => [top, -bottom])) / full
  const isOwnScale = largest > 0 && (depth === 32 || (depth === 16 && largest < COUNTS))
  return { white: isOwnScale ? largest : 1, clips }
}
