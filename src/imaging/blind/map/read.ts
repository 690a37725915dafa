import type { Mask } from '../../../contract/mask'
import type { Rect } from '../../../contract/raster'
import { scaleOf, sizeAt, tellingWindows, viewOf, type Pyramid } from '../pyramid'
import { cellsIn, type Cell } from './cells'
import { BLOCK } from './inputs'
import { rollIn, type Roll } from './roll'
import { subjectIn } from './subject'
import { isSharp, sizeOf, summaryOf, type BlurSummary } from './summary'

/** The whole picture is read on a level of at most this many pixels, and a finer level in windows of these sides. */
const OVERVIEW = 420_000
const WINDOWS = [256, 256, 256]
/** In pixels: the sizes that the network reads best, and the least side that it needs. */
const LEGIBLE = { least: 2, most: 9, side: 128 }

export interface BlurMap extends BlurSummary {
  /** Where the whole picture was read. */
  level: number
  roll: Roll
  /** The outline of what moved in a picture that is otherwise sharp. */
  subject?: Mask
}

/** The middle of a rectangle, in whole blocks. */
export function inWholeBlocks({ x, y, width, height }: Rect): Rect {
  const [across, down] = [width % BLOCK, height % BLOCK]
  return { x: x + (across >> 1), y: y + (down >> 1), width: width - across, height: height - down }
}

/** Reads the whole picture, and then goes by octaves to the level on which its blur is most legible. */
export function readBlurMap(pyramid: Pyramid): BlurMap {
  const { bounds } = pyramid
  const sideAt = (level: number): number => Math.min(bounds.width, bounds.height) * scaleOf(level)
  let overview = Math.max(0, Math.ceil(Math.log2((bounds.width * bounds.height) / OVERVIEW)))
  while (overview > 0 && sideAt(overview) < BLOCK) overview--
  const read = (level: number): Cell[] => {
    const windows =
      level < overview ? tellingWindows(pyramid, level, WINDOWS) : [{ x: 0, y: 0, ...sizeAt(bounds, level) }]
    return cellsIn(
      pyramid,
      windows.map((rect) => viewOf(pyramid, level, inWholeBlocks(rect))),
    )
  }
  const cells = read(overview)
  let [level, summary] = [overview, summaryOf(cells, scaleOf(overview))]
  const sizeThere = (): number => (isSharp(summary) ? 0 : sizeOf(summary) * scaleOf(level))
  while (sizeThere() > LEGIBLE.most && sideAt(level + 2) >= LEGIBLE.side) {
    level += 2
    summary = summaryOf(read(level), scaleOf(level))
  }
  while (sizeThere() < LEGIBLE.least && level > 0 && level <= overview) {
    level = Math.max(0, level - 2)
    summary = summaryOf(read(level), scaleOf(level))
  }
  const size = sizeAt(bounds, overview)
  return { ...summary, level: overview, roll: rollIn(cells, size), subject: subjectIn(cells, size) }
}
