import {
  allocateSamples,
  cropRaster,
  depthOf,
  fullScale,
  type Kernel,
  type Raster,
  type Samples,
} from '../../contract/raster'
import { chooseRegion } from '../blind/region'
import { concentrationOf } from '../operators/kernels'

/** A large image is judged by up to PIECES × PIECES squares of this side, cut on JPEG's grid. */
const PIECE = 32
const PIECES = 12
/** Binning must leave a kernel at least as wide as this Σk² stands for: then high frequencies still hold only noise. */
const BINNED_CONCENTRATION = 0.02
const LARGEST_BIN = 4
/** A spectrum's window is this many kernels wide, within these pixels: a narrower one would fill the dips by itself. */
const WINDOW = { kernels: 12, least: 256, most: 1024 }
const LARGEST_PART = 1280

/** As much of an image as it takes to judge it. Cheap enough to take on the main thread. */
export interface Sample {
  fine: Raster
  /** Under a wide blur: the same with `bin` × `bin` pixels averaged into one. */
  coarse?: Raster
  bin: number
}

export function sampleOf(image: Raster, kernel: Kernel): Sample {
  const widest = Math.sqrt(BINNED_CONCENTRATION / concentrationOf(kernel))
  const bin = Math.max(1, Math.floor(Math.min(LARGEST_BIN, widest, image.width / PIECE, image.height / PIECE)))
  const coarse = bin > 1 ? binned(mosaic(image, PIECE * bin, Math.ceil(PIECES / 2)), bin) : undefined
  return { fine: mosaic(image, PIECE, PIECES), coarse, bin }
}

export function windowFor({ width, height }: Kernel): number {
  return Math.min(WINDOW.most, Math.max(WINDOW.least, WINDOW.kernels * Math.max(width, height)))
}

/** The part of an image that a kernel is held against. */
export function partToCheck(image: Raster, kernel: Kernel): Raster {
  const side = Math.min(LARGEST_PART, 2 * windowFor(kernel))
  return cropRaster(image, chooseRegion(image, { ...image, x: 0, y: 0 }, side))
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
function binned(image: Raster, bin: number): Raster {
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
  const full = bin * bin * fullScale(image.data)
  return { width, height, channels, data: sums.map((sum) => sum / full), alpha }
}
