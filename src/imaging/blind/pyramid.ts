import { decodeMask, type CodedMask } from '../../contract/mask'
import { cropRaster, type Rect, type Size } from '../../contract/raster'
import { estimateNoise } from '../camera/noise'
import { cutLayer, readLayer, sharedLayer, type Layer, type Photo } from './layer'
import { bestWindows, chooseRegion } from './region'
import { exposureOf, sceneOf, type Exposure, type Reading, type Scene } from './scene'

/** Finer copies than this are not kept, but read from the photo a window at a time. */
const MOST_KEPT = 1_500_000
const LEAST_SIDE = 16
/** Contrast is measured on a copy of about this many pixels, and noise in a square of this side. */
const CONTRAST_PIXELS = 100_000
const NOISE_SIDE = 512
/** More of a pixel than this clipped, and its edges are not worth looking at. */
const CLIPPED = 0.3

/** A part of a photo at every scale. Level n is √2ⁿ times smaller. */
export interface Pyramid {
  photo: Photo
  bounds: Rect
  /** Pixels outside it are unknown. */
  mask?: CodedMask
  /** The even levels from `firstKept` up. */
  kept: Layer[]
  firstKept: number
  exposure: Exposure
}

/** A window on one level. */
export interface View {
  layer: Layer
  level: number
  /** Where it lies in its level. */
  rect: Rect
  exposure: Exposure
}

export const scaleOf = (level: number): number => 2 ** (-level / 2)

export function sizeAt({ width, height }: Size, level: number): Size {
  const side = (length: number): number => Math.max(1, Math.floor(length * scaleOf(level)))
  return { width: side(width), height: side(height) }
}

/** The finest level on which something of this length has at most so many pixels. */
export const levelWithin = (length: number, most: number): number =>
  Math.max(0, Math.ceil(2 * Math.log2(length / most)))

/** The level on which the shorter side has about so many pixels, or the finest. */
export function levelFor({ bounds }: Pyramid, side: number): number {
  return Math.max(0, Math.round(2 * Math.log2(Math.min(bounds.width, bounds.height) / side)))
}

/** A larger picture has more to show, and its restoration takes longer anyway: windows are this many times as wide. */
export const roomIn = ({ bounds }: Pyramid): number =>
  Math.min(1.25, Math.max(1, ((bounds.width * bounds.height) / 512 ** 2) ** 0.25))

function readMasked({ photo, mask }: Pick<Pyramid, 'photo' | 'mask'>, rect: Rect, bin: number): Layer {
  const layer = readLayer(photo, rect, bin)
  if (!mask) return layer
  const { width, height, data } = decodeMask(mask)
  for (let y = 0, i = 0; y < layer.height; y++) {
    const row = Math.floor(((rect.y + (y + 0.5) * bin) * height) / photo.image.height) * width
    for (let x = 0; x < layer.width; x++, i++) {
      const column = Math.floor(((rect.x + (x + 0.5) * bin) * width) / photo.image.width)
      if (!data[row + column]) layer.encoded[i] = layer.light[i] = NaN
    }
  }
  return layer
}

export function pyramidOf(photo: Photo, bounds: Rect, mask?: CodedMask): Pyramid {
  const firstKept = 2 * Math.max(0, Math.ceil(Math.log2((bounds.width * bounds.height) / MOST_KEPT) / 2))
  const kept = [readMasked({ photo, mask }, bounds, 2 ** (firstKept / 2))]
  for (let last = kept[0]; Math.min(last.width, last.height) >= 2 * LEAST_SIDE; last = kept[kept.length - 1]) {
    kept.push(cutLayer(last, { x: 0, y: 0, ...sizeAt(last, 2) }, 2))
  }
  const { image, white, curve } = photo
  const sample = cropRaster(image, chooseRegion(image, bounds, NOISE_SIDE))
  const noise = estimateNoise(sample) / white / Math.sqrt(image.channels)
  const small = kept.find(({ encoded }) => encoded.length < 2 * CONTRAST_PIXELS) ?? kept[kept.length - 1]
  return { photo, bounds, mask, kept: kept.map(sharedLayer), firstKept, exposure: exposureOf(small, noise, curve) }
}

/** The index of the coarsest kept layer that is at least as fine as `level`; negative if there is none. */
function keptFor({ kept, firstKept }: Pyramid, level: number): number {
  return Math.min(kept.length - 1, Math.floor((level - firstKept) / 2))
}

export function viewOf(pyramid: Pyramid, level: number, rect: Rect): View {
  const { bounds, kept, firstKept, exposure } = pyramid
  const index = keptFor(pyramid, level)
  const step = 1 / scaleOf(level - firstKept - 2 * index)
  if (index >= 0) return { layer: cutLayer(kept[index], rect, step), level, rect, exposure }

  const bin = 2 ** Math.floor(level / 2)
  const [x, y] = [rect.x, rect.y].map((start) => bin * Math.floor(start * step))
  const width = Math.min(bounds.width - x, bin * Math.ceil(rect.width * step))
  const height = Math.min(bounds.height - y, bin * Math.ceil(rect.height * step))
  const read = readMasked(pyramid, { x: bounds.x + x, y: bounds.y + y, width, height }, bin)
  return { layer: step === 1 ? read : cutLayer(read, { ...rect, x: 0, y: 0 }, step), level, rect, exposure }
}

/** The most telling windows of a level, one for each side given, and as far as may be apart from each other. */
export function tellingWindows(pyramid: Pyramid, level: number, sides: number[]): Rect[] {
  const size = sizeAt(pyramid.bounds, level)
  const { width, height, encoded, clipped } = pyramid.kept[Math.max(0, keptFor(pyramid, level))]
  const guide = { width, height, at: (i: number): number => (clipped[i] > CLIPPED ? NaN : encoded[i]) }
  return bestWindows(size, sides, guide)
}

export function tellingViews(pyramid: Pyramid, level: number, sides: number[]): View[] {
  return tellingWindows(pyramid, level, sides).map((rect) => viewOf(pyramid, level, rect))
}

/** Up to about `most` windows of `side` pixels, spread evenly over a level. They overlap by at most `overlap`. */
export function spreadViews(pyramid: Pyramid, level: number, side: number, most: number, overlap: number): View[] {
  const size = sizeAt(pyramid.bounds, level)
  const pitch = Math.max(side - overlap, Math.sqrt((size.width * size.height) / most))
  const spans = (length: number): { start: number; length: number }[] => {
    const count = length < 1.4 * side ? 1 : Math.max(2, Math.round((length - overlap) / pitch))
    const span = length < 1.4 * side ? length : side
    const startOf = (i: number): number => Math.round(((i + 0.5) * length) / count - span / 2)
    return Array.from({ length: count }, (_, i) => ({
      start: Math.max(0, Math.min(length - span, startOf(i))),
      length: span,
    }))
  }
  return spans(size.height).flatMap((row) =>
    spans(size.width).map(({ start, length }) =>
      viewOf(pyramid, level, { x: start, y: row.start, width: length, height: row.length }),
    ),
  )
}

/** How far a window's middle lies from that of the pyramid's bounds, in its own pixels. */
export function offsetOf({ bounds }: Pyramid, { rect, level }: View): { x: number; y: number } {
  const scale = scaleOf(level)
  return { x: rect.x + (rect.width - bounds.width * scale) / 2, y: rect.y + (rect.height - bounds.height * scale) / 2 }
}

export function sceneIn({ layer, exposure, level }: View, reading: Reading): Scene {
  return sceneOf(layer, exposure, scaleOf(level), reading)
}
