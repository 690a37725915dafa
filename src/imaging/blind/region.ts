import { fullScale, type Raster, type Rect, type Size } from '../../contract/raster'

/** The picture is probed in at most this many cells a side, each at PROBES × PROBES points. */
const CELLS = 40
const PROBES = 8
/** Brightness is compared over this many pixels, so that blurred edges count for more than noise. */
const BASELINE = 4
/** How much less a window in the corner counts: subjects are mostly central, and lenses are soft at the rim. */
const CORNER_DISCOUNT = 0.3
const JPEG_BLOCK = 8

/** Per cell, the sums of gx², gx·gy and gy². */
function structureOf({ width, height }: Size, brightnessAt: (index: number) => number): number[][] {
  const position = (cell: number, probe: number, side: number): number =>
    Math.floor(((cell * PROBES + probe + 0.5) * (side - BASELINE)) / (CELLS * PROBES))
  return Array.from({ length: CELLS * CELLS }, (_, cell) => {
    const sums = [0, 0, 0]
    for (let probe = 0; probe < PROBES * PROBES; probe++) {
      const y = position(Math.floor(cell / CELLS), Math.floor(probe / PROBES), height)
      const index = y * width + position(cell % CELLS, probe % PROBES, width)
      const own = brightnessAt(index)
      const across = brightnessAt(index + BASELINE) - own
      const down = brightnessAt(index + BASELINE * width) - own
      if (!Number.isFinite(across + down)) continue
      sums[0] += across * across
      sums[1] += across * down
      sums[2] += down * down
    }
    return sums
  })
}

/**
 * The window of about `side`² pixels with the strongest edges in every direction; edges that all run one way say
 * nothing of the blur along them. `brightnessAt` gives NaN for a pixel that is of no use.
 */
export function bestWindow(size: Size, side: number, brightnessAt: (index: number) => number): Rect {
  const narrow = Math.min(side, size.width, size.height)
  const long = Math.min(2 * side, Math.floor((side * side) / narrow))
  const [width, height] = [size.width, size.height].map((length) => Math.min(length, length === narrow ? narrow : long))
  if (size.width * size.height <= side * side) return { x: 0, y: 0, width: size.width, height: size.height }

  const cells = structureOf(size, brightnessAt)
  const across = Math.max(1, Math.round((CELLS * width) / size.width))
  const down = Math.max(1, Math.round((CELLS * height) / size.height))
  let best = { x: 0.5, y: 0.5, score: 0 }
  for (let top = 0; top + down <= CELLS; top++) {
    for (let left = 0; left + across <= CELLS; left++) {
      const sums = [0, 0, 0]
      for (let row = top; row < top + down; row++) {
        for (let cell = row * CELLS + left; cell < row * CELLS + left + across; cell++) {
          for (let i = 0; i < sums.length; i++) sums[i] += cells[cell][i]
        }
      }
      const [x, y] = [(left + across / 2) / CELLS, (top + down / 2) / CELLS]
      const centrality = 1 - 2 * CORNER_DISCOUNT * ((x - 0.5) ** 2 + (y - 0.5) ** 2)
      const score = centrality * Math.sqrt(sums[0] * sums[2] - sums[1] ** 2)
      if (score > best.score) best = { x, y, score }
    }
  }
  // On JPEG's grid, where the noise estimate looks for its blocks.
  const start = (centre: number, length: number, whole: number): number =>
    JPEG_BLOCK * Math.floor(Math.max(0, Math.min(whole - length, centre * whole - length / 2)) / JPEG_BLOCK)
  return { x: start(best.x, width, size.width), y: start(best.y, height, size.height), width, height }
}

/** The part of `bounds` to estimate from. It reads a fixed number of pixels, so it is cheap on any image. */
export function chooseRegion(image: Raster, bounds: Rect, side: number): Rect {
  const { channels, data, alpha } = image
  const white = fullScale(data)
  const window = bestWindow(bounds, side, (index) => {
    const pixel = (bounds.y + Math.floor(index / bounds.width)) * image.width + bounds.x + (index % bounds.width)
    let sum = 0
    for (let i = pixel * channels; i < (pixel + 1) * channels; i++) sum += data[i]
    return alpha?.[pixel] === 0 || sum === channels * white ? NaN : sum
  })
  return { ...window, x: bounds.x + window.x, y: bounds.y + window.y }
}
