import type { Size } from '../../../contract/raster'
import { tapOf, type Move, type Offset } from '../turning/path'
import { binOfSize, headOf, oddsFrom, pooledOutputs, sizeOfBin, type Cell } from './cells'

/** Cells are pooled in blocks, this many each way. */
const BLOCKS = 5
/** No block rules out a sweep, since something may have moved in it. */
const LEAST_ODDS = 0.01
/** An even sweep is this many times as long as its size. */
export const SWEEP_LENGTH = Math.sqrt(12)

export interface Roll {
  /** In pixels of the level that was read. */
  sweep: Move
  /** How much better than any mere shift it explains the blocks, in nats each. */
  evidence: number
}

interface Block extends Offset {
  weight: number
  sizes: Float32Array
  directions: Float32Array
}

function blocksOf(cells: Cell[], { width, height }: Size): Block[] {
  const groups = Array.from({ length: BLOCKS ** 2 }, (): Cell[] => [])
  const place = (offset: number, side: number): number => Math.floor(BLOCKS * (offset / side + 0.5))
  for (const cell of cells)
    if (cell.weight > 0) groups[BLOCKS * place(cell.y, height) + place(cell.x, width)].push(cell)
  return groups
    .filter((group) => group.length > 0)
    .map((group) => {
      const sum = (of: (cell: Cell) => number): number => group.reduce((all, cell) => all + cell.weight * of(cell), 0)
      const [weight, outputs] = [sum(() => 1), pooledOutputs(group, () => 1)]
      const sizes = oddsFrom(headOf(outputs, 'path'))
      const sharp = sum((cell) => cell.sharp) / weight
      return {
        x: sum(({ x }) => x) / weight,
        y: sum(({ y }) => y) / weight,
        weight,
        sizes: sizes.map((odds, bin) => (1 - sharp) * odds + (bin < 2 ? sharp / 2 : 0)),
        directions: oddsFrom(headOf(outputs, 'direction')),
      }
    })
}

/** Between the bins, and around their end. */
function oddsAt(odds: Float32Array, place: number): number {
  const bin = Math.floor(place)
  return LEAST_ODDS + odds[bin % odds.length] * (bin + 1 - place) + odds[(bin + 1) % odds.length] * (place - bin)
}

/** The straight sweep of shift and roll that best explains how the blur's size and direction change over the picture. */
export function rollIn(cells: Cell[], size: Size): Roll {
  const blocks = blocksOf(cells, size)
  const total = blocks.reduce((sum, { weight }) => sum + weight, 1e-20)
  const radius = Math.hypot(size.width, size.height) / 2
  const assess = (sweep: Move): Roll => {
    let sum = 0
    for (const block of blocks) {
      const { x, y } = tapOf(sweep, radius, block)
      const bin = Math.min(block.sizes.length - 1, Math.max(0, binOfSize(Math.sqrt(x * x + y * y) / SWEEP_LENGTH)))
      const direction = (Math.atan2(y, x) / Math.PI + 2) * block.directions.length
      sum += block.weight * Math.log(oddsAt(block.sizes, bin) * oddsAt(block.directions, direction))
    }
    return { sweep, evidence: sum / total }
  }
  const better = (a: Roll, b: Roll): Roll => (b.evidence > a.evidence ? b : a)
  const lengths = Array.from({ length: 8 }, (_, i) => SWEEP_LENGTH * sizeOfBin(2 * i))
  const shifts = lengths.flatMap((length) =>
    Array.from({ length: 16 }, (_, i) => ({
      x: length * Math.cos((Math.PI * i) / 8),
      y: length * Math.sin((Math.PI * i) / 8),
    })),
  )
  /** From a coarse grid, by ever shorter steps. */
  const climb = (turns: number[], axes: (keyof Move)[]): Roll => {
    let best = turns.flatMap((turn) => shifts.map((shift) => assess({ ...shift, turn }))).reduce(better)
    for (let step = 4; step > 0.1;) {
      const { sweep } = best
      const moves = axes.flatMap((axis) => [step, -step].map((by) => ({ ...sweep, [axis]: sweep[axis] + by })))
      best = moves.map(assess).reduce(better, best)
      if (best.sweep === sweep) step /= 2
    }
    return best
  }
  // A path and its reverse are the same blur, so the roll need only go one way.
  const { sweep, evidence } = climb(lengths.slice(0, -1), ['x', 'y', 'turn'])
  return { sweep, evidence: evidence - climb([0], ['x', 'y']).evidence }
}
