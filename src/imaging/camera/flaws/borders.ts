import type { Raster, Rect } from '../../../contract/raster'
import { quantile } from './gauge'

const PROBES = 96
/** As shares of the picture's span: how even a border is, and how far the picture must differ from it. */
const [EVEN, LEAST_STEP] = [0.01, 0.03]
/** Of the step to the picture: what JPEG's ringing may add inside a border, and what is reached within two lines. */
const [RINGING, ABRUPT] = [0.2, 0.75]
const MOSTLY = 0.85
export const DEEPEST = 0.45
/** A mount, a margin and a keyline. */
const MOST_NESTED = 3

/** A side of a rectangle, in pixel indices: its first pixel, the steps along and inwards, and how many of each. */
export interface Side {
  start: number
  along: number
  inwards: number
  length: number
  depth: number
}

export function sidesOf({ x, y, width, height }: Rect, row: number): Side[] {
  const [first, last] = [y * row + x, (y + height - 1) * row + x + width - 1]
  return [
    { start: first, along: 1, inwards: row, length: width, depth: height },
    { start: last, along: -1, inwards: -row, length: width, depth: height },
    { start: first, along: row, inwards: 1, length: height, depth: width },
    { start: last, along: -row, inwards: -1, length: height, depth: width },
  ]
}

/** Pixels spread evenly along a side. */
export function probesOn({ start, along, length }: Side): number[] {
  const count = Math.min(PROBES, length)
  return Array.from({ length: count }, (_, i) => start + along * Math.floor(((i + 0.5) * length) / count))
}

/** How many lines of one colour lie along a side, if they end in a straight step that no blur has softened. */
function borderDepth({ data, channels }: Raster, side: Side, span: number): number {
  const { inwards, depth } = side
  const places = probesOn(side)
  const colour = Array.from({ length: channels }, (_, c) =>
    quantile(
      places.map((pixel) => data[pixel * channels + c]),
      0.5,
    ),
  )
  const distance = (line: number, share = 0.5): number =>
    quantile(
      places.map((pixel) =>
        Math.max(...colour.map((value, c) => Math.abs(data[(pixel + line * inwards) * channels + c] - value))),
      ),
      share,
    )
  if (depth < 12 || distance(0, MOSTLY) > EVEN * span) return 0
  for (let line = 1, unevenness = 0; line < DEEPEST * depth; line++) {
    const [here, next] = [distance(line), distance(line + 1)]
    if (here <= Math.max(EVEN * span, RINGING * next)) {
      unevenness = Math.max(unevenness, here)
      continue
    }
    const isStraight = Math.max(unevenness, distance(Math.max(0, line - 2), MOSTLY)) <= RINGING * next
    const isStep = isStraight && next > LEAST_STEP * span && next > ABRUPT * distance(line + 5)
    // A line that is part border, or that rings with it, goes with the border.
    if (isStep) return line + Number(unevenness > 0 || here < 0.85 * next)
    unevenness = Math.max(unevenness, here)
    if (unevenness > RINGING * span) break
  }
  return 0
}

/** The part of an image inside its bars and frames. */
export function withinBorders(image: Raster, span: number): Rect {
  let rect = { x: 0, y: 0, width: image.width, height: image.height }
  for (let round = 0; round < MOST_NESTED; round++) {
    const { x, y, width, height } = rect
    const [top, bottom, left, right] = sidesOf(rect, image.width).map((side) => borderDepth(image, side, span))
    if (top + bottom + left + right === 0) break
    rect = { x: x + left, y: y + top, width: width - left - right, height: height - top - bottom }
  }
  return rect
}
