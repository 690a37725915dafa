import type { Kernel } from '../../../contract/raster'
import { engineFor, type Engine } from '../../engine/engine'
import { Periodogram } from '../spectrum/periodogram'
import { offsetOf, sceneIn, spreadViews, type Pyramid, type View } from '../pyramid'
import { pathAlong, tapOf, type Offset, type Path } from './path'

const CELL = { side: 128, most: 40, overlap: 32 }
/** In pixels: the longest sweep at the picture's centre and of its corners, and the shortest that leaves an echo. */
const [LONGEST, SHORTEST] = [32, 3]
const REACH = 44

/** Per lag, how strongly the cell's edges have a negative echo there, as a straight motion gives them where it ends. */
function echoesIn(engine: Engine, view: View): Kernel {
  const periodogram = new Periodogram(engine, sceneIn(view, { light: 0.5 }).brightness)
  const logs = periodogram.power.map((power) => Math.log(power + 1e-9))
  for (const { from, to, radius } of periodogram.cells) {
    let mean = 0
    for (let i = from; i < to; i++) mean += logs[i] / (to - from)
    // The sweep differs a little within the cell, which washes out the echo's finest detail.
    const weight = Math.exp(-((radius / 0.3) ** 2))
    for (let i = from; i < to; i++) logs[i] = weight * (logs[i] - mean)
  }
  const side = 2 * REACH + 1
  const { values } = periodogram.lagsOf(logs, { width: side, height: side })
  const isHeard = (i: number): boolean => Math.hypot((i % side) - REACH, Math.floor(i / side) - REACH) >= SHORTEST
  return { width: side, height: side, values: values.map((value, i) => (isHeard(i) ? -value : 0)) }
}

/**
 * The straight path of shifts and roll whose echoes the cells of the picture hear best, all together. A real path
 * bends, but a search that starts from its chord finds it.
 */
export function findSweep(pyramid: Pyramid, level: number, radius: number): Path {
  const engine = engineFor('f32')
  const cells = spreadViews(pyramid, level, CELL.side, CELL.most, CELL.overlap).map((view) => ({
    offset: offsetOf(pyramid, view),
    echoes: engine.scoped(() => echoesIn(engine, view)),
  }))
  const side = 2 * LONGEST + 1
  let best = { x: 0, y: 0, turn: 0, weight: -Infinity }
  // A path and its reverse are the same blur, so the roll need only go one way.
  for (let turn = 0; turn <= LONGEST; turn++) {
    const votes = new Float64Array(side * side)
    for (const { offset, echoes } of cells) addVotes(votes, echoes, tapOf({ x: 0, y: 0, turn }, radius, offset))
    votes.forEach((weight, i) => {
      if (weight > best.weight) best = { x: (i % side) - LONGEST, y: Math.floor(i / side) - LONGEST, turn, weight }
    })
  }
  return pathAlong(best, radius)
}

function addVotes(votes: Float64Array, echoes: Kernel, rolled: Offset): void {
  const side = 2 * LONGEST + 1
  const [left, top] = [rolled.x, rolled.y].map((lag) => Math.round(lag) + REACH - LONGEST)
  for (let y = Math.max(0, -top); y < Math.min(side, echoes.height - top); y++) {
    for (let x = Math.max(0, -left); x < Math.min(side, echoes.width - left); x++) {
      votes[y * side + x] += echoes.values[(y + top) * echoes.width + x + left]
    }
  }
}
