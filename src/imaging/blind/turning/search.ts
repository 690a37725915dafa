import type { Candidate } from '../candidate'
import type { Tick } from '../propose/shake'
import { scaleOf, sizeAt, type Pyramid } from '../pyramid'
import { readingOf } from '../scene'
import { fitPath } from './fit'
import { kernelAt, pathFrom, radiusOn, rescaled } from './path'

/** What an edge costs: only the bold ones count while the path is rough. */
const COST = { rough: 0.002, fine: 0.0006 }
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
  levels.forEach((next, index) => {
    const { width, height } = sizeAt(pyramid.bounds, next)
    const rounds = width * height < ROUNDS.pixels ? ROUNDS.small : ROUNDS.large
    const manner = { ...reading, ...MANNER, cost: COST[stage], rounds }
    path = fitPath(pyramid, next, rescaled(path, scaleOf(next - level)), manner, (done) =>
      tick((index + done) / levels.length),
    )
    level = next
  })
  return { ...reading, isSweep: start.isSweep, level, path, kernel: kernelAt(path, { x: 0, y: 0 }), merit: 0 }
}
