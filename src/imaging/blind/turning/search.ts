import type { Candidate } from '../candidate'
import type { Tick } from '../candidates/shake'
import type { BlurMap } from '../map/read'
import { scaleOf, sizeAt, type Pyramid } from '../pyramid'
import { readingOf } from '../scene'
import { fitPath } from './fit'
import { kernelAt, pathAlong, pathFrom, radiusOn, rescaled } from './path'

/** What an edge costs: only the bold ones count while the path is rough. */
const COST = { rough: 0.002, fine: 0.0015 }
const MANNER = { spreading: 0.025, pace: 3 }
/** A level of fewer pixels gets more rounds. */
const ROUNDS = { small: 6, large: 4, pixels: 150_000 }

export interface PathSearch {
  /** A path, or a kernel that is to become one. */
  start: Candidate
  /** The coarsest first. */
  levels: number[]
  stage: keyof typeof COST
}

/** The path of a camera that turned, fitted on one level after another. */
export function searchPath(pyramid: Pyramid, { start, levels, stage }: PathSearch, tick: Tick): Candidate {
  const reading = readingOf(start)
  let { level, path = pathFrom(start.kernel, radiusOn(pyramid.bounds, level)) } = start
  for (const next of levels) {
    const { width, height } = sizeAt(pyramid.bounds, next)
    const rounds = width * height < ROUNDS.pixels ? ROUNDS.small : ROUNDS.large
    const manner = { ...reading, ...MANNER, cost: COST[stage], rounds }
    path = fitPath(pyramid, next, rescaled(path, scaleOf(next - level)), manner, tick)
    level = next
  }
  const finish = stage === 'fine' ? 'polished' : undefined
  return { ...reading, origin: 'edges', finish, level, path, kernel: kernelAt(path, { x: 0, y: 0 }) }
}

/** The straight sweep of shift and roll that the map shows. */
export function sweepFromMap({ bounds }: Pyramid, { roll, level }: BlurMap): Candidate {
  const path = pathAlong(roll.sweep, radiusOn(bounds, level))
  return { origin: 'map', light: 1, level, path, kernel: kernelAt(path, { x: 0, y: 0 }) }
}
