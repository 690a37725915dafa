import { cropRaster, type Raster, type Rect } from '../../../contract/raster'
import { BLOCK } from './inputs'

/** A large picture is read in two by two windows of this side. */
const SIDE = 8 * BLOCK

/** Along one side: where each window starts, and its length. */
function spansOf(length: number): [number, number][] {
  if (length < 2 * SIDE) return length < 2 * BLOCK ? [] : [[0, length - (length % BLOCK)]]
  return [1, 3].map((quarter) => [8 * Math.floor(((quarter * length) / 4 - SIDE / 2) / 8), SIDE])
}

/** The parts of a picture that `readProcessing` takes. A tiny one has none. */
export function windowsToRead(image: Raster): Raster[] {
  const rects = spansOf(image.height).flatMap(([y, height]) =>
    spansOf(image.width).map(([x, width]): Rect => ({ x, y, width, height })),
  )
  return rects.map((rect) => cropRaster(image, rect))
}
