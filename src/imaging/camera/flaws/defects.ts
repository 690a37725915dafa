import { UNMEASURED } from '../../../contract/capture'
import type { Mask } from '../../../contract/mask'
import type { Raster, Rect, Samples } from '../../../contract/raster'
import { quantile, type Gauge } from './gauge'
import { mark, MISSING } from './marks'

/** A defect stands this many times further out than its neighbours differ: more than a star 1.3 pixels wide does. */
const ISOLATION = 5
const LEAST_GRAINS = { pixel: 7, line: 2 }
/** A pixel that is out by less of the span does little harm, and may be detail. */
const LEAST_SPAN = 0.12
const LINE_PROBES = 48
/** The share of a line that must stand out the same way. */
const LINE_SHARE = 0.8
const WIDEST_LINE = 3
/** More lines than this are the subject: a fence, ruled paper. */
const MOST_LINES = 8

/** Marks the pixels that were NaN or infinite in the file, and counts them. */
export function markUnmeasured({ data, channels }: Raster, aside: Mask): number {
  let count = 0
  for (let i = data instanceof Float32Array ? data.indexOf(UNMEASURED) : -1; i >= 0; count++) {
    const pixel = Math.floor(i / channels)
    aside.data[pixel] = MISSING
    i = data.indexOf(UNMEASURED, (pixel + 1) * channels)
  }
  return count
}

/** Whether an inner pixel is far above or below all its neighbours, which agree with each other across it. */
export function isStuck({ data, width, channels }: Raster, pixel: number, { grain, span }: Gauge): boolean {
  for (let i = pixel * channels; i < (pixel + 1) * channels; i++) {
    let [least, most] = [Infinity, -Infinity]
    for (const step of [1, width - 1, width, width + 1]) {
      const across = (data[i - step * channels] + data[i + step * channels]) / 2
      least = Math.min(least, across)
      most = Math.max(most, across)
    }
    const excess = Math.max(data[i] - most, least - data[i])
    if (excess > Math.max(LEAST_GRAINS.pixel * grain, LEAST_SPAN * span, ISOLATION * (most - least))) return true
  }
  return false
}

/** How far a line from `first` to `last` stands out from both sides, where it does. Undefined if that is too seldom. */
function excessesOf(
  data: Samples,
  places: number[],
  first: number,
  last: number,
  before: number,
  after: number,
): number[] | undefined {
  const excesses: number[] = []
  for (let i = 0; i < places.length; i++) {
    const a = data[places[i] + first]
    const b = data[places[i] + last]
    const left = data[places[i] + before]
    const right = data[places[i] + after]
    const excess =
      Math.max(0, Math.min(a, b) - Math.max(left, right)) + Math.min(0, Math.max(a, b) - Math.min(left, right))
    if (excess !== 0) excesses.push(excess)
    else if (i - excesses.length >= (1 - LINE_SHARE) * LINE_PROBES) return undefined
  }
  return excesses
}

/** Marks the columns and rows of `inner` that are dead or hot from end to end, and counts them. */
export function markDeadLines(image: Raster, aside: Mask, inner: Rect, { grain }: Gauge): number {
  const { data, channels } = image
  const dead: Rect[] = []
  for (const isColumn of [true, false]) {
    const [lines, length] = isColumn ? [inner.width, inner.height] : [inner.height, inner.width]
    const [across, along] = isColumn ? [channels, image.width * channels] : [image.width * channels, channels]
    const first = (inner.y * image.width + inner.x) * channels + (channels >> 1)
    const places = Array.from(
      { length: LINE_PROBES },
      (_, i) => first + along * Math.floor(((i + 0.5) * length) / LINE_PROBES),
    )

    const isDead = (line: number, breadth: number): boolean => {
      const last = line + breadth - 1
      /** The offsets of the two lines `gap` to either side. At the picture's edge, one side serves for both. */
      const before = (gap: number): number => across * (line < gap ? last + gap : line - gap)
      const after = (gap: number): number => across * (last + gap < lines ? last + gap : line - gap)
      const excesses = excessesOf(data, places, line * across, last * across, before(1), after(1))
      if (!excesses) return false
      const typical = quantile(excesses, 0.5)
      if (excesses.filter((excess) => excess * typical > 0).length < LINE_SHARE * LINE_PROBES) return false
      const sumAt = (place: number, gap: number): number => data[place + before(gap)] + data[place + after(gap)]
      const slopes = places.map((place) => (sumAt(place, 1) - sumAt(place, 2)) / 2)
      return Math.abs(typical) > Math.max(LEAST_GRAINS.line * grain, ISOLATION * Math.abs(quantile(slopes, 0.5)))
    }

    for (let line = 0; line < lines && lines > 4 * WIDEST_LINE && length >= LINE_PROBES; line++) {
      for (let breadth = 1; breadth <= Math.min(WIDEST_LINE, lines - line); breadth++) {
        if (!isDead(line, breadth)) continue
        const part = isColumn ? { x: inner.x + line, width: breadth } : { y: inner.y + line, height: breadth }
        dead.push({ ...inner, ...part })
        line += breadth
        break
      }
    }
  }
  if (dead.length > MOST_LINES) return 0
  for (const line of dead) mark(aside, line, MISSING)
  return dead.length
}
