import {
  allocateSamples,
  cropRaster,
  depthOf,
  type Raster,
  type Rect,
  type Samples,
  type Size,
} from '../../contract/raster'
import type { Mask } from '../../contract/mask'
import { fftLength } from '../engine/fft'
import { extendedIndex, type Extension } from '../operators/blur'

/** Half the width of the band over which neighbouring tiles fade into each other. */
const FADE = 4
/** The side of a frame that suits the cache. Under a wide kernel it grows, so that the margins waste less. */
const USUAL_FRAME = 640

export interface Tile {
  /** What is solved: `kept` and a margin that absorbs the effects of the cut. */
  solved: Rect
  kept: Rect
  /** Columns at the left of `kept`, and rows at its top, that earlier tiles hold too. */
  fade: Size
}

export interface TilingOptions {
  /** The part to cover. */
  region: Rect
  /** What `solved` must stay within. */
  bounds?: Rect
  /** Pixels solved beyond those kept, and pixels that the solver adds around them, on each side. */
  margin: Size
  reach: Size
  /** Cut even a small region in two each way, to spread it over threads. */
  eager?: boolean
  /** The longest side of a frame that there is memory for. Only a kernel that leaves no room in it gets more. */
  room?: number
}

interface Span {
  solved: [number, number]
  kept: [number, number]
  fade: number
}

/** `count` FFT lengths, as nearly equal as they come, with the least sum that reaches `total`. */
function framesFor(total: number, count: number): number[] {
  const larger = fftLength(total / count)
  let smaller = larger - 1
  while (smaller > 1 && fftLength(smaller) !== smaller) smaller--
  const spared = Math.floor((count * larger - total) / (larger - smaller))
  return Array.from({ length: count }, (_, i) => (i < count - spared ? larger : smaller))
}

/** Cuts one axis into spans that fill their frames, as many as is cheapest without outgrowing the cache. */
function spans(
  start: number,
  length: number,
  low: number,
  high: number,
  margin: number,
  reach: number,
  { eager, room = Infinity }: Pick<TilingOptions, 'eager' | 'room'>,
): Span[] {
  const largest = Math.max(Math.min(room, Math.max(USUAL_FRAME, 10 * (margin + reach))), 4 * (margin + reach))
  const [first, last] = [Math.max(low, start - margin), Math.min(high, start + length + margin)]
  const overlap = 2 * (margin + FADE)
  const framesOf = (count: number): number[] =>
    framesFor(last - first + (count - 1) * overlap + 2 * count * reach, count)
  const cost = (count: number): number => framesOf(count).reduce((sum, frame) => sum + frame)

  let count = eager && length > 10 * (margin + reach) ? 2 : 1
  while (framesOf(count)[0] > largest) count++
  if (count > 1 && cost(count + 1) < cost(count)) count++

  let next = first
  return framesOf(count).map((frame, i) => {
    const from = next
    const to = i < count - 1 ? Math.min(from + frame - 2 * reach, start + length + margin - 1) : last
    next = to - overlap
    return {
      solved: [from, Math.min(high, to)],
      kept: [i > 0 ? from + margin : start, i < count - 1 ? to - margin : start + length],
      fade: i > 0 ? 2 * FADE : 0,
    }
  })
}

/** Tiles in reading order. They depend on the image and kernel alone, so the result is the same on any machine. */
export function planTiles({ region, bounds, margin, reach, ...manner }: TilingOptions): Tile[] {
  const [left, right] = bounds ? [bounds.x, bounds.x + bounds.width] : [-Infinity, Infinity]
  const [top, bottom] = bounds ? [bounds.y, bounds.y + bounds.height] : [-Infinity, Infinity]
  const columns = spans(region.x, region.width, left, right, margin.width, reach.width, manner)
  const rows = spans(region.y, region.height, top, bottom, margin.height, reach.height, manner)
  const rect = ([x, xEnd]: number[], [y, yEnd]: number[]): Rect => ({ x, y, width: xEnd - x, height: yEnd - y })
  return rows.flatMap((row) =>
    columns.map((column) => ({
      solved: rect(column.solved, row.solved),
      kept: rect(column.kept, row.kept),
      fade: { width: column.fade, height: row.fade },
    })),
  )
}

export function wholeTile({ width, height }: Size): Tile {
  const rect = { x: 0, y: 0, width, height }
  return { solved: rect, kept: rect, fade: { width: 0, height: 0 } }
}

/** A copy of `rect`, which may reach past the image's edge. */
export function cutTile(image: Raster, rect: Rect, extension: Extension): Raster {
  const { x, y, width, height } = rect
  if (x >= 0 && y >= 0 && x + width <= image.width && y + height <= image.height) return cropRaster(image, rect)
  const columns = Array.from({ length: width }, (_, i) => extendedIndex(x + i, image.width, extension))
  const cut = (source: Samples, channels: number): Samples => {
    const target = allocateSamples(depthOf(source), width * height * channels)
    for (let row = 0, to = 0; row < height; row++) {
      const from = extendedIndex(y + row, image.height, extension) * image.width
      for (const column of columns)
        for (let c = 0; c < channels; c++) target[to++] = source[(from + column) * channels + c]
    }
    return target
  }
  return {
    width,
    height,
    channels: image.channels,
    data: cut(image.data, image.channels),
    alpha: image.alpha && cut(image.alpha, 1),
  }
}

export function cutMask(mask: Mask, rect: Rect, extension: Extension): Mask {
  const { width, height, data } = cutTile({ ...mask, channels: 1 }, rect, extension)
  return { width, height, data: data as Uint8Array }
}

/** Moves a row the share `down` of the way to `source`, and its first `columns` pixels less. */
function fadeInto(
  row: Samples,
  source: Samples,
  channels: number,
  columns: number,
  down: number,
  rounding: number,
): void {
  for (let i = 0, x = 1; i < row.length; x++) {
    const share = Math.min(1, x / (columns + 1)) * down
    for (const end = i + channels; i < end; i++) row[i] += share * (source[i] - row[i]) + rounding
  }
}

/** Writes a solved tile into `target`, which shows `region`. Tiles must come in reading order. */
export function pasteTile(target: Raster, region: Rect, { solved, kept, fade }: Tile, image: Raster): void {
  const { channels, data } = target
  const rounding = depthOf(data) === 32 ? 0 : 0.5
  for (let y = 0; y < kept.height; y++) {
    const from = ((kept.y - solved.y + y) * image.width + kept.x - solved.x) * channels
    const to = ((kept.y - region.y + y) * target.width + kept.x - region.x) * channels
    const faded = y < fade.height ? kept.width : fade.width
    const down = Math.min(1, (y + 1) / (fade.height + 1))
    fadeInto(data.subarray(to, to + faded * channels), image.data.subarray(from), channels, fade.width, down, rounding)
    data.set(image.data.subarray(from + faded * channels, from + kept.width * channels), to + faded * channels)
  }
}
