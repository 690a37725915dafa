import type { Mask } from '../../contract/mask'
import type { Rect, Size } from '../../contract/raster'
import { islandAt } from './kernel-shape'
import { boxMean } from './plane'

/** The mask's share of the square that reaches `reach` around each pixel, held against `least`. */
function whereShare({ width, height, data }: Mask, reach: number, least: number): Mask {
  const shares = boxMean({ width, height, values: Float32Array.from(data, (inside) => (inside ? 1 : 0)) }, reach).values
  return { width, height, data: Uint8Array.from(shares, (share) => (share > least ? 1 : 0)) }
}

export const grown = (mask: Mask, reach: number): Mask => whereShare(mask, reach, 1e-4)
export const shrunk = (mask: Mask, reach: number): Mask => whereShare(mask, reach, 1 - 1e-4)
export const smoothed = (mask: Mask, reach: number): Mask => whereShare(mask, reach, 0.5)

export function areaOf({ data }: Mask): number {
  return data.reduce((sum, inside) => sum + (inside ? 1 : 0), 0)
}

/** The lists of pixels that hang together. */
function piecesOf({ width, height, data }: Mask): number[][] {
  const [values, seen] = [Float64Array.from(data), new Uint8Array(data.length)]
  const pieces: number[][] = []
  data.forEach((inside, i) => inside && !seen[i] && pieces.push(islandAt({ width, height, values }, i, seen)))
  return pieces
}

/** The largest piece of a mask, with its holes filled. */
export function mainPiece(mask: Mask): Mask {
  const { width, height } = mask
  const outside = new Uint8Array(mask.data.length).fill(1)
  for (const i of piecesOf(mask).reduce((a, b) => (b.length > a.length ? b : a), [])) outside[i] = 0
  const data = new Uint8Array(outside.length).fill(1)
  const isOnRim = (i: number): boolean => (i + 1) % width < 2 || i < width || i >= width * (height - 1)
  for (const piece of piecesOf({ width, height, data: outside })) {
    if (piece.some(isOnRim)) for (const i of piece) data[i] = 0
  }
  return { width, height, data }
}

/** The smallest rectangle of a picture of `size` that holds the mask, which is stretched over it. */
export function boxOf({ width, height, data }: Mask, size: Size): Rect {
  let [left, right, top, bottom] = [width, 0, height, 0]
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (!data[y * width + x]) continue
      left = Math.min(left, x)
      right = Math.max(right, x + 1)
      top = Math.min(top, y)
      bottom = y + 1
    }
  }
  const [x, y] = [Math.floor((left * size.width) / width), Math.floor((top * size.height) / height)]
  return {
    x,
    y,
    width: Math.ceil((right * size.width) / width) - x,
    height: Math.ceil((bottom * size.height) / height) - y,
  }
}

/** A drawn outline is rough, and sharp background just inside it would mislead the search. This share of its width is left out. */
const RIM = 0.05

export function withoutRim(mask: Mask): Mask {
  const core = shrunk(mask, Math.round(RIM * Math.sqrt(areaOf(mask))))
  return 2 * areaOf(core) > areaOf(mask) ? core : mask
}
