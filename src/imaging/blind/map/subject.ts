import type { Mask } from '../../../contract/mask'
import type { Size } from '../../../contract/raster'
import { areaOf, grown, mainPiece } from '../outline'
import { boxMean } from '../plane'
import type { Cell } from './cells'
import { BLOCK, CELL, SQUARE } from './inputs'

/** Shares of the picture that a subject takes. */
const AREA = { least: 0.025, most: 0.6 }
/** So much of a subject's detail is blurred along a path, and so much of that around it is sharp. */
const PLAINLY = 0.75
/** In squares: how far the map falls short of an outline, since sharp detail beside a cell outweighs blurred. */
const RIM = 2

/** The one part of a sharp picture that is blurred along a path, if there is one. Defocus is no path. */
export function subjectIn(cells: Cell[], size: Size): Mask | undefined {
  const [width, height] = [size.width, size.height].map((side) => Math.round(side / SQUARE))
  const [columns, rows] = [size.width, size.height].map((side) => (Math.floor(side / BLOCK) * BLOCK) / CELL)
  const along = (place: number, side: number, count: number): number =>
    Math.min(count - 1, Math.max(0, Math.floor(((place + 0.5 - side / 2) * SQUARE) / CELL + count / 2)))
  const under = Array.from(
    { length: width * height },
    (_, i) => cells[along(Math.floor(i / width), height, rows) * columns + along(i % width, width, columns)],
  )
  const odds = boxMean({ width, height, values: Float32Array.from(under, ({ path }) => path) }, CELL / SQUARE)
  const core = mainPiece({ width, height, data: Uint8Array.from(odds.values, (value) => Number(value > 0.5)) })
  const isPlainly = (kind: 'path' | 'sharp', inside: number): boolean =>
    under.reduce((sum, cell, i) => (core.data[i] === inside ? sum + cell.weight * (cell[kind] - PLAINLY) : sum), 0) > 0
  const area = areaOf(core) / (width * height)
  if (area < AREA.least || area > AREA.most || !isPlainly('path', 1) || !isPlainly('sharp', 0)) return undefined
  return grown(core, RIM)
}
