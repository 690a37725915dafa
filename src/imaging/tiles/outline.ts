import { decodeMask, type CodedMask, type Mask } from '../../contract/mask'
import {
  allocateSamples,
  cropRaster,
  depthOf,
  fullScale,
  type Raster,
  type Rect,
  type Size,
} from '../../contract/raster'

/** Where a subject was marked: a mask as large as its box in the picture. */
export interface Outline {
  box: Rect
  mask: Mask
}

/** Undefined if nothing is marked. */
export function outlineOf(coded: CodedMask, { width, height }: Size): Outline | undefined {
  const whole = decodeMask(coded, { width, height })
  let [left, right, top, bottom] = [width, -1, height, -1]
  for (let y = 0; y < height; y++) {
    const row = whole.data.subarray(y * width, (y + 1) * width)
    const first = row.indexOf(1)
    if (first < 0) continue
    left = Math.min(left, first)
    right = Math.max(right, row.lastIndexOf(1))
    top = Math.min(top, y)
    bottom = y
  }
  if (bottom < 0) return undefined
  const box = { x: left, y: top, width: right + 1 - left, height: bottom + 1 - top }
  return { box, mask: maskWithin({ box: { x: 0, y: 0, width, height }, mask: whole }, box) }
}

/** Undefined if they do not meet. */
export function overlapOf(one: Rect, other: Rect): Rect | undefined {
  const [x, y] = [Math.max(one.x, other.x), Math.max(one.y, other.y)]
  const width = Math.min(one.x + one.width, other.x + other.width) - x
  const height = Math.min(one.y + one.height, other.y + other.height) - y
  return width > 0 && height > 0 ? { x, y, width, height } : undefined
}

/** The mask over any rectangle of the picture. */
export function maskWithin({ box, mask }: Outline, rect: Rect): Mask {
  const { width, height } = rect
  const data = allocateSamples(8, width * height) as Uint8Array
  const shared = overlapOf(box, rect)
  for (let y = shared?.y ?? 0; shared && y < shared.y + shared.height; y++) {
    const from = (y - box.y) * box.width + shared.x - box.x
    data.set(mask.data.subarray(from, from + shared.width), (y - rect.y) * width + shared.x - rect.x)
  }
  return { width, height, data }
}

/** An outline's box, transparent except well inside the outline: the subject, unmixed with its background. */
export function coreOf(image: Raster, { box, mask }: Outline, reach: Size): Raster {
  const part = cropRaster(image, box)
  const { width, height } = box
  const [across, down] = [Math.min(reach.width, width >> 3), Math.min(reach.height, height >> 3)]
  const isInside = (x: number, y: number): boolean => x >= 0 && x < width && mask.data[y * width + x] > 0
  const alpha = part.alpha ?? allocateSamples(depthOf(part.data), width * height).fill(fullScale(part.data))
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const isCore =
        isInside(x - across, y) && isInside(x + across, y) && isInside(x, y - down) && isInside(x, y + down)
      if (!isCore || !isInside(x, y)) alpha[y * width + x] = 0
    }
  }
  return { ...part, alpha }
}

/** Writes the pixels of `piece` that differ from `original`'s into `target`, at (x, y). */
export function pasteChanges(target: Raster, x: number, y: number, piece: Raster, original: Raster): void {
  const row = piece.width * piece.channels
  for (let line = 0; line < piece.height; line++) {
    const offset = ((y + line) * target.width + x) * target.channels - line * row
    for (let i = line * row; i < (line + 1) * row; i++) {
      if (piece.data[i] !== original.data[i]) target.data[offset + i] = piece.data[i]
    }
  }
}
