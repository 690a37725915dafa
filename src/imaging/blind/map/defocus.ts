import type { Defocus } from '../../../contract/blur-schemas'
import { islandAt } from '../kernel-shape'
import type { Layer } from '../layer'
import { boxMean } from '../plane'
import { levelWithin, scaleOf, sizeAt, viewOf, type Pyramid } from '../pyramid'
import { cellsIn, headOf, oddsFrom, sizeOfBin, type Cell } from './cells'
import { BLOCK, CELL } from './inputs'
import { inWholeBlocks, type BlurMap } from './read'

/** The picture is read where it has at most so many pixels, and its typical blur at most this size. */
const LARGEST = { pixels: 3_200_000, size: 4.5 }
/** Too wide a disk rings, and too narrow a one only leaves some blur. So a cell gets the radius that it exceeds with these odds. */
const SURE = 0.7
/** In cells: how far a cell's neighbours help to read it. */
const REACH = 1
/** Times its radius, the steepest that a disk leaves an edge from black to white, with a margin for a camera's sharpening. */
const STEEPEST = 1.3 * (2 / Math.PI)
/** The parts of one object differ in radius by less than this factor. */
const SAME_DEPTH = 1.6
/** In cells: how far from a point its object may begin. */
const NEAR = 3

/** The size that a cell's blur exceeds with the odds `SURE`, given those of it being round and of each size. */
function sureSize(round: number, sizes: Float32Array): number {
  let left = SURE / round
  for (let bin = sizes.length - 1; bin >= 0; left -= sizes[bin--])
    if (left <= sizes[bin]) return sizeOfBin(bin + 0.5 - left / sizes[bin])
  return 0
}

/** For each cell, the steepest slope of the light between its neighbours' middles. */
function slopesIn({ width, height, light }: Layer): Float32Array {
  const [columns, rows] = [width / CELL, height / CELL]
  const slopes = new Float32Array(columns * rows)
  const cellsNear = (place: number, count: number): number[] =>
    [-0.5, 0.5].map((side) => Math.min(count - 1, Math.max(0, Math.floor(place / CELL + side))))
  for (let top = 0; top < height; top += CELL / 2) {
    for (let left = 0; left < width; left += CELL / 2) {
      let most = 0
      for (let y = Math.max(1, top); y < Math.min(height - 1, top + CELL / 2); y++) {
        for (let i = y * width + Math.max(1, left); i < y * width + Math.min(width - 1, left + CELL / 2); i++)
          most = Math.max(most, (light[i + 1] - light[i - 1]) ** 2 + (light[i + width] - light[i - width]) ** 2 || 0)
      }
      for (const cell of cellsNear(top, rows).flatMap((y) => cellsNear(left, columns).map((x) => y * columns + x)))
        slopes[cell] = Math.max(slopes[cell], Math.sqrt(most) / 2)
    }
  }
  return slopes
}

/** The radius of the defocus in each cell of the picture. */
export function readDefocus(pyramid: Pyramid, { round }: BlurMap): Defocus {
  const { bounds } = pyramid
  const fitting = Math.ceil(Math.log2((bounds.width * bounds.height) / LARGEST.pixels))
  const coarsest = Math.floor(2 * Math.log2(Math.min(bounds.width, bounds.height) / BLOCK))
  const level = Math.min(coarsest, Math.max(fitting, levelWithin(round.size, LARGEST.size)))
  const size = sizeAt(bounds, level)
  const rect = inWholeBlocks({ x: 0, y: 0, ...size })
  const view = viewOf(pyramid, level, rect)
  const [cells, slopes] = [cellsIn(pyramid, [view]), slopesIn(view.layer)]
  const [columns, rows] = [rect.width / CELL, rect.height / CELL]
  const around = (of: (cell: Cell) => number): Float32Array =>
    boxMean({ width: columns, height: rows, values: Float32Array.from(cells, of) }, REACH).values
  const meanAround = (of: (cell: Cell) => number, weightOf: (cell: Cell) => number): Float32Array => {
    const weights = around(weightOf)
    return around((cell) => weightOf(cell) * of(cell)).map((sum, i) => sum / (weights[i] + 1e-12))
  }
  const roundOf = ({ aperture, softness, path }: Cell): number => aperture + softness + 0.5 * path
  const isRound = meanAround(roundOf, ({ weight }) => weight)
  const logits = Array.from(headOf(cells[0].outputs, 'round'), (_, bin) =>
    meanAround(
      ({ outputs }) => headOf(outputs, 'round')[bin],
      (cell) => cell.weight * roundOf(cell),
    ),
  )
  const radii = cells.map((_, i) => {
    const radius = 2 * sureSize(isRound[i], oddsFrom(Float32Array.from(logits, (bin) => bin[i])))
    // The map looks past lettering and logos, which no disk can have blurred.
    return radius * slopes[i] > STEEPEST ? 0 : radius / scaleOf(level)
  })

  // The cells that were read leave a rim of the picture out.
  const [width, height] = [size.width, size.height].map((side) => Math.min(512, Math.round(side / CELL)))
  const under = (place: number, count: number, side: number, start: number, read: number): number =>
    Math.min(read - 1, Math.max(0, Math.floor((((place + 0.5) * side) / count - start) / CELL)))
  const radiusAt = (i: number): number =>
    radii[
      under(Math.floor(i / width), height, size.height, rect.y, rows) * columns +
        under(i % width, width, size.width, rect.x, columns)
    ]
  const rounded = (radius: number): number => Math.min(126, Math.round(10 * radius) / 10)
  return { width, height, radii: Array.from({ length: width * height }, (_, i) => rounded(radiusAt(i))) }
}

/** Only what hangs together with a point, and is about as far out of focus. The point is in shares of the picture's sides. */
export function objectAt(defocus: Defocus, point: { x: number; y: number }): Defocus {
  const { width, height, radii } = defocus
  const distanceOf = (i: number): number =>
    Math.hypot((i % width) + 0.5 - point.x * width, Math.floor(i / width) + 0.5 - point.y * height)
  const [seed] = [...radii.keys()]
    .filter((i) => radii[i] > 0 && distanceOf(i) < NEAR)
    .sort((a, b) => distanceOf(a) - distanceOf(b))
  const taken = new Uint8Array(radii.length)
  if (seed !== undefined) {
    const isAlike = (radius: number): number => Number(Math.abs(Math.log(radius / radii[seed])) < Math.log(SAME_DEPTH))
    islandAt({ width, height, values: Float64Array.from(radii, isAlike) }, seed, taken)
  }
  return { width, height, radii: radii.map((radius, i) => radius * taken[i]) }
}
