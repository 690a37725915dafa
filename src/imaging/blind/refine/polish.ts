import { lightsAfter, type Candidate } from '../candidate'
import { extentOf } from '../kernel-shape'
import { fitShake, withRoom, type Tick } from '../propose/shake'
import { scaleOf, tellingViews, type Pyramid } from '../pyramid'
import { readingOf } from '../scene'

/** Weaker edges and less spreading than a search could risk. */
export const POLISH = { cost: 0.0003, pace: 2.5, spreading: 0.03, floor: 0.015, steps: 40 }
/** The window is this many kernels wide, within these pixels. A larger one has fewer rounds. */
const WINDOW = { kernels: 10, least: 600, most: 1100 }
const ROUNDS = { most: 7, least: 3, pixels: 2_600_000 }

/** Fits a kernel that is nearly right to the picture that it restores, on `level`. It stays within `size` image pixels. */
export function polished(pyramid: Pyramid, candidate: Candidate, level: number, size: number, tick: Tick): Candidate {
  const reading = readingOf(candidate)
  const start = withRoom(candidate.kernel, scaleOf(level - candidate.level), size * scaleOf(level))
  const side = Math.min(WINDOW.most, Math.max(WINDOW.least, WINDOW.kernels * extentOf(start)))
  const [view] = tellingViews(pyramid, level, [side])
  const rounds = Math.min(ROUNDS.most, Math.max(ROUNDS.least, Math.round(ROUNDS.pixels / view.layer.light.length)))
  const kernel = fitShake(view, start, { ...POLISH, ...reading, rounds }, tick)
  return { ...reading, level, kernel, lights: lightsAfter(candidate, kernel, start), merit: candidate.merit }
}
