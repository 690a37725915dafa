import type { Mask } from '../../../contract/mask'
import { depthOf, fullScale, type Raster } from '../../../contract/raster'
import type { Gauge } from './gauge'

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

/** A channel's highest and lowest values, and whether samples pile up at the highest. */
function extremesOf(
  { width, height, channels, data, alpha }: Raster,
  aside: Mask,
  channel: number,
): { top: number; bottom: number; isPiled: boolean } {
  const stride = Math.ceil((width * height) / MOST_PIXELS)
  const values = new Float32Array(width * Math.ceil(height / stride))
  let [count, top, bottom] = [0, -Infinity, Infinity]
  for (let y = 0; y < height; y += stride) {
    for (let pixel = y * width; pixel < (y + 1) * width; pixel++) {
      if (aside.data[pixel] !== 0 || alpha?.[pixel] === 0) continue
      const value = (values[count++] = data[pixel * channels + channel])
      if (value > top) top = value
      if (value < bottom) bottom = value
    }
  }
  const near = top - Math.max(PILE.band * (top - bottom), depthOf(data) === 32 ? 0 : 2)
  let [atTop, nearTop] = [0, 0]
  for (let i = 0; i < count; i++) {
    if (values[i] === top) atTop++
    else if (values[i] >= near) nearTop++
  }
  return { top, bottom, isPiled: top > bottom && atTop >= Math.max(PILE.least, nearTop) }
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
