import type { Tile } from '../../contract/api/images'
import type { Rect, Size } from '../../contract/raster'
import { clamp } from '../viewer/view'

const SIDE = { share: 0.25, least: 128, most: 384 }
/** Places tried along each side, as shares of it. */
const PLACES = [0.5, 0.35, 0.65, 0.2, 0.8]

/** The sum of the steps between neighbouring pixels in a part of a tile, by its green. */
function detailIn({ width, height, pixels }: Tile, part: Rect, scale: number): number {
  const span = (from: number, length: number, end: number): number[] => [
    Math.floor(from * scale),
    Math.min(end - 1, (from + length) * scale),
  ]
  const [[left, right], [top, bottom]] = [span(part.x, part.width, width), span(part.y, part.height, height)]
  let sum = 0
  for (let y = top; y < bottom; y++) {
    for (let i = 4 * (y * width + left) + 1; i < 4 * (y * width + right); i += 4) {
      sum += Math.abs(pixels[i + 4] - pixels[i]) + Math.abs(pixels[i + 4 * width] - pixels[i])
    }
  }
  return sum
}

/** A small square, centred within `bounds`, with much detail to judge a blur by. `overview` shows the whole image. */
export function tellingPatch(image: Size, overview: Tile, bounds: Rect): Rect {
  const shorter = Math.min(image.width, image.height)
  const side = Math.min(shorter, clamp(Math.round(SIDE.share * shorter), SIDE.least, SIDE.most))
  const starts = (from: number, length: number, room: number): number[] =>
    PLACES.map((share) => clamp(Math.round(from + share * length - side / 2), 0, room - side))
  const patches = starts(bounds.y, bounds.height, image.height).flatMap((y) =>
    starts(bounds.x, bounds.width, image.width).map((x) => ({ x, y, width: side, height: side })),
  )
  const details = patches.map((patch) => detailIn(overview, patch, overview.width / image.width))
  return patches[details.indexOf(Math.max(...details))]
}
