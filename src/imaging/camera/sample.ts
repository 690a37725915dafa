import {
  allocateSamples,
  depthOf,
  fullScale,
  type Kernel,
  type Raster,
  type Rect,
  type Samples,
} from '../../contract/raster'
import { chooseRegion } from '../blind/region'
import { concentrationOf } from '../operators/kernels'

/** A large image is judged by up to PIECES × PIECES squares of this side, cut on JPEG's grid. */
const PIECE = 32
const PIECES = 12
/** Binning must leave a kernel at least as wide as this Σk² stands for: then high frequencies still hold only noise. */
const BINNED_CONCENTRATION = 0.09
/** A large bin leaves few blocks to measure, so past the usual one it takes only this share of what the kernel allows. */
const BIN = { usual: 4, share: 1 / 3, largest: 16 }
/** A spectrum's window is this many kernels wide, within these pixels: a narrower one would fill the dips by itself. */
const WINDOW = { kernels: 12, least: 256, most: 1024 }
const LARGEST_PART = 1280

/** As much of an image as it takes to judge it, with its white at full scale. Cheap enough to take on the main thread. */
export interface Sample {
  fine: Raster
  /** Under a wide blur: the same with `bin` × `bin` pixels averaged into one. */
  coarse?: Raster
  bin: number
}

export function sampleOf(image: Raster, kernel: Kernel, white = 1): Sample {
  const widest = Math.sqrt(BINNED_CONCENTRATION / concentrationOf(kernel))
  const largest = Math.min(BIN.largest, Math.max(BIN.usual, BIN.share * widest))
  const bin = Math.max(1, Math.floor(Math.min(largest, widest, image.width / PIECE, image.height / PIECE)))
  const coarse = bin > 1 ? binned(mosaic(image, PIECE * bin, Math.ceil(PIECES / 2)), bin, white) : undefined
  const fine = mosaic(image, PIECE, PIECES)
  return { fine: white === 1 ? fine : binned(fine, 1, white), coarse, bin }
}

export function windowFor({ width, height }: Kernel): number {
  return Math.min(WINDOW.most, Math.max(WINDOW.least, WINDOW.kernels * Math.max(width, height)))
}

/** The box around the pixels that are not transparent, judged by every few. */
function shownRect({ width, height, alpha }: Raster): Rect {
  if (!alpha) return { x: 0, y: 0, width, height }
  const stride = Math.ceil(Math.min(width, height) / 64)
  const extent = (lines: number, across: number, length: number, along: number): [number, number] => {
    const isShown = (line: number): boolean => {
      for (let i = stride >> 1; i < length; i += stride) if (alpha[line * across + i * along] !== 0) return true
      return false
    }
    let [first, last] = [0, lines - 1]
    while (first < last && !isShown(first)) first++
    while (first < last && !isShown(last)) last--
    return [first, last + 1 - first]
  }
  const [[x, columns], [y, rows]] = [extent(width, 1, height, width), extent(height, width, width, 1)]
  return { x, y, width: columns, height: rows }
}

/** The part of an image that a kernel is held against. */
export function rectToCheck(image: Raster, kernel: Kernel): Rect {
  return chooseRegion(image, shownRect(image), Math.min(LARGEST_PART, 2 * windowFor(kernel)))
}

/** The image if it is small; otherwise squares from all over it, side by side. */
function mosaic(image: Raster, side: number, most: number): Raster {
  if (image.width * image.height <= 2 * (side * most) ** 2 || Math.min(image.width, image.height) < side) return image
  const starts = (length: number): number[] => {
    const count = Math.min(most, Math.floor(length / side))
    return Array.from({ length: count }, (_, i) => 8 * Math.floor((((i + 0.5) * length) / count - side / 2) / 8))
  }
  const [columns, rows] = [starts(image.width), starts(image.height)]
  const [width, height] = [columns.length * side, rows.length * side]
  const gather = (source: Samples, channels: number): Samples => {
    const target = allocateSamples(depthOf(source), width * height * channels)
    for (let y = 0; y < height; y++) {
      const row = (rows[Math.floor(y / side)] + (y % side)) * image.width
      columns.forEach((x, i) => {
        target.set(
          source.subarray((row + x) * channels, (row + x + side) * channels),
          (y * width + i * side) * channels,
        )
      })
    }
    return target
  }
  const { channels, data, alpha } = image
  return { width, height, channels, data: gather(data, channels), alpha: alpha && gather(alpha, 1) }
}

/** In floats. A bin with any hidden pixel is hidden. */
function binned(image: Raster, bin: number, white: number): Raster {
  const { channels } = image
  const [width, height] = [Math.floor(image.width / bin), Math.floor(image.height / bin)]
  const sums = new Float32Array(width * height * channels)
  const alpha = image.alpha && new Float32Array(width * height).fill(1)
  for (let y = 0; y < height * bin; y++) {
    for (let x = 0; x < width * bin; x++) {
      const from = y * image.width + x
      const to = Math.floor(y / bin) * width + Math.floor(x / bin)
      for (let c = 0; c < channels; c++) sums[to * channels + c] += image.data[from * channels + c]
      if (alpha && image.alpha?.[from] === 0) alpha[to] = 0
    }
  }
  const full = bin * bin * white * fullScale(image.data)
  return { width, height, channels, data: sums.map((sum) => sum / full), alpha }
}
