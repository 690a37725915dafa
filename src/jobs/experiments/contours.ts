import type { Box } from '../../contract/lab/custom'
import type { Contours, Line } from '../../contract/lab/reports'

const CELLS = 96
const LEVELS = 11
/** Around what must be in sight, as a share of its size. */
const MARGIN = 0.05

type Corner = [x: number, y: number, value: number]

/**
 * Their areas grow as squares, so a bowl's rings are evenly spaced, whatever its scale. Each lies between two of the
 * grid's values, so that no line runs through a corner.
 */
function levelsOf(values: number[]): number[] {
  const sorted = values.filter(Number.isFinite).sort((a, b) => a - b)
  const levels = Array.from({ length: LEVELS }, (_, k) => {
    const below = sorted[Math.floor(sorted.length * ((k + 1) / (LEVELS + 1)) ** 2)]
    return (below + (sorted.find((value) => value > below + 1e-12 * Math.abs(below)) ?? NaN)) / 2
  })
  return [...new Set(levels)]
}

/** Marching squares. A piece runs from the edge where the level is entered to the next where it is left. */
function piecesIn(cell: Corner[], level: number): Line[] {
  const crossings = cell.flatMap((corner, index) => {
    const next = cell[(index + 1) % 4]
    const enters = corner[2] < level
    if (enters === next[2] < level) return []
    // From the low end, so that the cell on the edge's other side finds the very same point.
    const [low, high] = enters ? [corner, next] : [next, corner]
    const share = (level - low[2]) / (high[2] - low[2])
    return { enters, point: [0, 1].map((j) => low[j] + share * (high[j] - low[j])) }
  })
  return crossings.flatMap(({ enters, point }, k) =>
    enters ? [[point, crossings[(k + 1) % crossings.length].point]] : [],
  )
}

function joined(pieces: Line[]): Line[] {
  const unused = new Map(pieces.map((piece) => [String(piece[0]), piece]))
  const ends = new Set(pieces.map(([, to]) => String(to)))
  const openFirst = [...pieces.filter(([from]) => !ends.has(String(from))), ...pieces]
  return openFirst.flatMap(([from]) => {
    const line = [from]
    for (let piece; (piece = unused.get(String(line.at(-1)))); line.push(piece[1])) unused.delete(String(piece[0]))
    return line.length > 1 ? [line] : []
  })
}

function linesOf(valueAt: (x: number, y: number) => number, { lower, upper }: Box): Line[] {
  const [xs, ys] = lower.map((from, j) =>
    Array.from({ length: CELLS + 1 }, (_, k) => Math.min(upper[j], from + (k / CELLS) * (upper[j] - from))),
  )
  const grid = ys.map((y) => xs.map((x): Corner => [x, y, valueAt(x, y)]))
  const cells = grid
    .slice(1)
    .flatMap((above, row) => above.slice(1).map((corner, k) => [grid[row][k], grid[row][k + 1], corner, above[k]]))
    .filter((cell) => cell.every(([, , value]) => Number.isFinite(value)))
  const levels = levelsOf(grid.flat().map(([, , value]) => value))
  return levels.flatMap((level) => joined(cells.flatMap((cell) => piecesIn(cell, level))))
}

/** With round ends, since they label the axes. */
function boxAround(points: number[][]): Box {
  const [x, y] = [0, 1].map((j) => {
    const [least, most] = [Math.min(...points.map((at) => at[j])), Math.max(...points.map((at) => at[j]))]
    const margin = MARGIN * (most - least) || 1
    const unit = 10 ** Math.floor(Math.log10(2 * margin))
    return [Math.floor((least - margin) / unit) * unit, Math.ceil((most + margin) / unit) * unit]
  })
  return { lower: [x[0], y[0]], upper: [x[1], y[1]] }
}

/** The contour lines of `count` functions of two variables, within the bounds and around the given points. */
export function contoursOf(
  valuesAt: (x: Float64Array) => number[],
  count: number,
  bounds: Box,
  inSight: number[][],
): Contours {
  const view = boxAround(inSight)
  const [left, bottom] = view.lower.map((end, j) => Math.max(end, bounds.lower[j]))
  const [right, top] = view.upper.map((end, j) => Math.min(end, bounds.upper[j]))
  const edges = [
    left > view.lower[0] && [left, bottom, left, top],
    right < view.upper[0] && [right, bottom, right, top],
    bottom > view.lower[1] && [left, bottom, right, bottom],
    top < view.upper[1] && [left, top, right, top],
  ].flatMap((ends) => (ends ? [[ends.slice(0, 2), ends.slice(2)]] : []))
  const lines = Array.from({ length: count }, (_, i) =>
    linesOf((x, y) => valuesAt(Float64Array.of(x, y))[i], { lower: [left, bottom], upper: [right, top] }),
  )
  return { view, lines, edges }
}
