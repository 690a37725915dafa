// The search for a free-form kernel is a beam search down the pyramid. The map says on which levels kernels start.
import { likenessOf, SAME, type Candidate } from '../candidate'
import { extentOf } from '../kernel-shape'
import type { BlurSummary } from '../map/summary'
import { levelFor, levelWithin, scaleOf, type Pyramid } from '../pyramid'
import { readingOf } from '../scene'
import { bellOf } from './from-map'
import type { Manner } from './shake'

/** Ways to look for a kernel. A wrong one fails quietly, and drops out. */
const MANNERS = {
  encoded: { light: 0, spreading: 0.25, floor: 0.04 },
  linear: { light: 1, spreading: 0.15, floor: 0.03 },
  print: { light: 0, isPrint: true, spreading: 0.12, floor: 0.05 },
}
type Way = keyof typeof MANNERS

/** A kernel on its way down the pyramid. */
export interface Track extends Candidate {
  way: Way
  /** The levels that it has been fitted on. */
  age: number
  /** How much better than no blur it explains its level, in nats a pixel. */
  fit: number
}

/** In pixels: the map's size of the blur on the levels where tracks start. The map may have missed a faint part of it. */
const FIRST = { least: 0.6, most: 2.8, side: 27 }
/** An edge costs less and less over a track's first levels: it starts from the boldest, and ends with the finer ones. */
const EDGE_COST = { first: 0.006, last: 0.001, levels: 6 }
/** A level of fewer pixels than this costs next to nothing, and ranks tracks poorly: more go on, for more rounds. */
const CHEAP = 150 ** 2
const ROUNDS = { cheap: 9, dear: 6 }
const KEPT = 2
/** In pixels: a kernel this long, or a blur that should have this size, has its shape, and only needs polish. */
const GROWN = { extent: 48, size: 12 }

export function mannerOf(track: Track, pixels: number): Manner {
  const cost = EDGE_COST.first * (EDGE_COST.last / EDGE_COST.first) ** Math.min(1, track.age / EDGE_COST.levels)
  const rounds = pixels < CHEAP ? ROUNDS.cheap : ROUNDS.dear
  return { ...MANNERS[track.way], ...readingOf(track), cost, rounds, pace: 2.7, steps: 20 }
}

export const firstLevel = (pyramid: Pyramid, { long }: BlurSummary): number =>
  Math.min(levelFor(pyramid, FIRST.side), levelWithin(long.size, FIRST.least))

export const isGrown = ({ kernel, level }: Track, { long }: BlurSummary): boolean =>
  level === 0 || extentOf(kernel) > GROWN.extent || long.size * scaleOf(level) > GROWN.size

export function tracksStartingOn(pyramid: Pyramid, map: BlurSummary, level: number): Track[] {
  if (level < firstLevel(pyramid, map) && map.long.size * scaleOf(level) > FIRST.most) return []
  const ways = (Object.keys(MANNERS) as Way[]).filter((way) => way !== 'print' || pyramid.exposure.paper !== undefined)
  const kernel = bellOf(map, 0.8 * scaleOf(level))
  return ways.map((way) => ({ ...readingOf(MANNERS[way]), origin: 'edges', way, kernel, level, age: 0, fit: 0 }))
}

/** The tracks of a level of so many pixels that go on, the best first: each way's best, or on a large level the best two. */
export function survivorsAmong(tracks: Track[], pixels: number): Track[] {
  const kept: Track[] = []
  for (const track of [...tracks].sort((a, b) => b.fit - a.fit)) {
    const fellows = kept.filter(({ way }) => way === track.way)
    const hasRoom =
      pixels < CHEAP ? fellows.length < KEPT : kept.length < KEPT || (fellows.length === 0 && pixels < 4 * CHEAP)
    if (hasRoom && fellows.every((other) => likenessOf(other, track) < SAME)) kept.push(track)
  }
  return kept
}
