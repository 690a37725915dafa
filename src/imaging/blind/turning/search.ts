import { kernelOn, type Candidate } from '../candidate'
import type { Tick } from '../propose/shake'
import { levelFor, scaleOf, sizeAt, type Pyramid } from '../pyramid'
import type { Reading } from '../scene'
import { fitPath } from './fit'
import { kernelAt, pathFrom, rescaled, type Path } from './path'
import { findSweep } from './sweep'

/** From bold edges and a wide reach on the first level, to fine edges on the last. */
const FIRST = { cost: 0.003, spreading: 0.03 }
const LAST = { cost: 0.0005, spreading: 0.02 }

/** In pixels of the picture's shorter side. */
const SWEEP_SIDE = 480

/** A step of roll moves the corners of the picture by a pixel. */
function radiusOn({ bounds }: Pyramid, level: number): number {
  return (Math.hypot(bounds.width, bounds.height) * scaleOf(level)) / 2
}

export interface PathSearch {
  /** What to start from; left out, the best straight sweep. */
  start?: Candidate
  reading: Reading
  /** The coarsest first. */
  levels: number[]
  /** Where on the way from the first level's manner to the last one's this search starts and ends, from 0 to 1. */
  stretch: [number, number]
}

/** The path of a camera that turned, fitted on one level after another. */
export function searchPath(pyramid: Pyramid, { start, reading, levels, stretch }: PathSearch, tick: Tick): Candidate {
  let level = start ? start.level : levelFor(pyramid, SWEEP_SIDE)
  const radius = radiusOn(pyramid, level)
  let path: Path = start ? (start.path ?? pathFrom(kernelOn(start, level), radius)) : findSweep(pyramid, level, radius)
  levels.forEach((next, index) => {
    const done = stretch[0] + ((stretch[1] - stretch[0]) * index) / Math.max(1, levels.length - 1)
    const between = (key: keyof typeof FIRST): number => FIRST[key] * (LAST[key] / FIRST[key]) ** done
    const { width, height } = sizeAt(pyramid.bounds, next)
    const isSmall = width * height < 100_000
    const manner = { cost: between('cost'), spreading: between('spreading') }
    const effort = { pace: 3, rounds: isSmall ? 7 : 5 }
    const from = next === level ? path : rescaled(path, scaleOf(next - level))
    path = fitPath(pyramid, next, from, { ...reading, ...manner, ...effort }, (share) =>
      tick((index + share) / levels.length),
    )
    level = next
  })
  return { ...reading, level, path, kernel: kernelAt(path, { x: 0, y: 0 }), merit: 0 }
}
