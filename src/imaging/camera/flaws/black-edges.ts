// Stitching and straightening leave black wherever they have no picture. It has any outline, but no blur has crossed it.
import type { Mask } from '../../../contract/mask'
import type { Raster, Rect } from '../../../contract/raster'
import { DEEPEST, probesOn, sidesOf, type Side } from './borders'
import { quantile } from './gauge'
import { OVERLAID } from './marks'

/** As shares of the picture's span: what is black, and what JPEG's ringing may lift black to. */
const [BLACK, RINGING] = [0.005, 0.08]
/** In pixels: where the picture's level is taken, and within how many a step reaches most of that. */
const [BEYOND, WITHIN] = [6, 2]
const ABRUPT = 0.75
/** Of the lines that start black, so many end in a step; and of all lines, so many. */
const STEPS = { mostly: 0.7, least: 0.15 }

/** Marks black along the sides of `inner` that ends in an unblurred step. Returns whether there is any. */
export function markBlackEdges({ data, channels, width }: Raster, aside: Mask, inner: Rect, span: number): boolean {
  const level = (pixel: number): number => {
    let sum = 0
    for (let i = pixel * channels; i < (pixel + 1) * channels; i++) sum += Math.abs(data[i])
    return sum / channels / span
  }
  /** How many dark pixels lie inwards from this one; 0 if they run on across the picture. */
  const runFrom = (pixel: number, { inwards, depth }: Side): number => {
    for (let run = 0; run < DEEPEST * depth - BEYOND; run++) if (level(pixel + run * inwards) > RINGING) return run
    return 0
  }
  const isEdge = (side: Side): boolean => {
    const probes = probesOn(side)
    const lines = probes.map((pixel) => ({ pixel, run: runFrom(pixel, side) })).filter(({ run }) => run > WITHIN)
    const steps = lines.filter(({ pixel, run }) => {
      const at = (place: number): number => level(pixel + (run + place) * side.inwards)
      const isReached = Math.max(at(0), at(1)) > ABRUPT * at(BEYOND)
      return isReached && at(BEYOND) > 2 * RINGING && at(-1 - WITHIN) < (1 - ABRUPT) * at(BEYOND)
    })
    const darkness = quantile(
      lines.map(({ pixel }) => level(pixel)),
      0.5,
    )
    return darkness <= BLACK && steps.length > Math.max(STEPS.mostly * lines.length, STEPS.least * probes.length)
  }
  const edges = sidesOf(inner, width).filter(isEdge)
  for (const side of edges) {
    for (let line = 0, pixel = side.start; line < side.length; line++, pixel += side.along) {
      const run = runFrom(pixel, side)
      // A pixel that is part black, or that rings with the edge, goes with it.
      for (let i = 0; run > 0 && i < run + WITHIN; i++) aside.data[pixel + i * side.inwards] ||= OVERLAID
    }
  }
  return edges.length > 0
}
