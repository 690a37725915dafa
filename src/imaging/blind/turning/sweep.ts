import { engineFor, type Engine } from '../../engine/engine'
import type { Candidate } from '../candidate'
import { levelFor, offsetOf, sceneIn, spreadViews, type Pyramid, type View } from '../pyramid'
import { Periodogram } from '../spectrum/periodogram'
import { kernelAt, pathAlong, radiusOn, tapOf, type Move, type Offset } from './path'

/** In pixels: the picture's shorter side where it is listened to, and its cells there. */
const SIDE = 480
const CELL = { side: 128, most: 40, overlap: 32 }
/** In pixels: the longest sweep of the centre and of the corners, and the shortest that leaves an echo. */
const [LONGEST, SHORTEST] = [32, 3]
const REACH = 44
const LAGS = 2 * REACH + 1
const SHIFTS = 2 * LONGEST + 1
const LEAST_NOISE = 0.004
/** In cycles per pixel. The sweep differs a little within a cell, which washes out finer detail of its echo. */
const BANDWIDTH = 0.3
/** No cell's vote counts for more than this many of its standard deviations: a lattice has echoes of its own. */
const LOUDEST = 3
/** Sweeps nearer than this, in pixels, are one. */
const APART = 5

/** Per lag, how strongly the cell's edges have a negative echo there, as a straight motion gives them where it ends. */
function echoesIn(engine: Engine, view: View): Float64Array {
  const { brightness, noise } = sceneIn(view, { light: 0.5 })
  const periodogram = new Periodogram(engine, brightness)
  const floor = Math.max(noise, LEAST_NOISE) ** 2
  const logs = periodogram.power.map((power, i) => Math.log(power + floor * periodogram.whiteNoise[i]))
  for (const { from, to, radius } of periodogram.cells) {
    let mean = 0
    for (let i = from; i < to; i++) mean += logs[i] / (to - from)
    const weight = Math.exp(-((radius / BANDWIDTH) ** 2))
    for (let i = from; i < to; i++) logs[i] = weight * (logs[i] - mean)
  }
  const isHeard = (i: number): boolean =>
    ((i % LAGS) - REACH) ** 2 + (Math.floor(i / LAGS) - REACH) ** 2 >= SHORTEST ** 2
  return periodogram.lagsOf(logs, { width: LAGS, height: LAGS }).values.map((value, i) => (isHeard(i) ? -value : 0))
}

/** An echo that all cells share is the subject's, or JPEG's: a roll gives each cell its own. */
function keepOwnEchoes(cells: Float64Array[]): void {
  const shared = new Float64Array(LAGS * LAGS)
  for (const echoes of cells) for (let i = 0; i < shared.length; i++) shared[i] += echoes[i] / cells.length
  for (const echoes of cells) {
    let squares = 0
    for (let i = 0; i < shared.length; i++) squares += (echoes[i] -= shared[i]) ** 2
    const most = LOUDEST * Math.sqrt(squares / shared.length)
    for (let i = 0; i < shared.length; i++) echoes[i] = Math.max(-most, Math.min(most, echoes[i]))
  }
}

/** Adds a cell's echoes to the votes for every shift, given how far the roll alone moves that cell. */
function addVotes(votes: Float64Array, echoes: Float64Array, rolled: Offset): void {
  const [left, top] = [rolled.x, rolled.y].map((lag) => Math.round(lag) + REACH - LONGEST)
  for (let y = Math.max(0, -top); y < Math.min(SHIFTS, LAGS - top); y++) {
    for (let x = Math.max(0, -left); x < Math.min(SHIFTS, LAGS - left); x++) {
      votes[y * SHIFTS + x] += echoes[(y + top) * LAGS + x + left]
    }
  }
}

/**
 * The straight paths of shift and roll whose echoes the cells of the picture hear best, all together. A real path
 * bends, but a search that starts from its chord finds it.
 */
export function findSweeps(pyramid: Pyramid, count: number): Candidate[] {
  const engine = engineFor('f32')
  const level = levelFor(pyramid, SIDE)
  const radius = radiusOn(pyramid.bounds, level)
  const views = spreadViews(pyramid, level, CELL.side, CELL.most, CELL.overlap)
  const cells = views.map((view) => engine.scoped(() => echoesIn(engine, view)))
  keepOwnEchoes(cells)

  // A path and its reverse are the same blur, so the roll need only go one way.
  const votes = Array.from({ length: LONGEST + 1 - SHORTEST }, (_, step) => {
    const sums = new Float64Array(SHIFTS * SHIFTS)
    const roll = { x: 0, y: 0, turn: SHORTEST + step }
    views.forEach((view, i) => addVotes(sums, cells[i], tapOf(roll, radius, offsetOf(pyramid, view))))
    return sums
  })
  const sweeps: Move[] = []
  while (sweeps.length < count) {
    let best = { x: 0, y: 0, turn: 0, vote: -Infinity }
    votes.forEach((sums, step) =>
      sums.forEach((vote, i) => {
        if (vote <= best.vote) return
        const [x, y, turn] = [(i % SHIFTS) - LONGEST, Math.floor(i / SHIFTS) - LONGEST, SHORTEST + step]
        if (sweeps.every((taken) => Math.hypot(taken.x - x, taken.y - y, taken.turn - turn) > APART))
          best = { x, y, turn, vote }
      }),
    )
    sweeps.push(best)
  }
  return sweeps.map((sweep) => {
    const path = pathAlong(sweep, radius)
    return { light: 1, isSweep: true, level, path, kernel: kernelAt(path, { x: 0, y: 0 }), merit: 0 }
  })
}
