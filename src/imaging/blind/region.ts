import { fullScale, type Raster, type Rect, type Size } from '../../contract/raster'

/** The picture is probed in at most this many cells a side, each at PROBES × PROBES points. */
const CELLS = 40
const PROBES = 8
/** Brightness is compared over this many pixels, so that blurred edges count for more than noise. */
const BASELINE = 4
/** How much less a window in the corner counts: subjects are mostly central, and lenses are soft at the rim. */
const CORNER_DISCOUNT = 0.3
const JPEG_BLOCK = 8
/** What is left of a cell's worth once a window holds it. */
const TAKEN = 0.05

/** A picture to choose windows by, at any scale. `at` gives NaN for a pixel that is of no use. */
interface Guide extends Size {
  at: (index: number) => number
}

/** Per cell, the sums of gx², gx·gy and gy², each over the gradient's length so that no one bright edge rules. */
function structureOf({ width, height, at }: Guide): Float64Array {
  const position = (probe: number, side: number): number =>
    Math.floor(((probe + 0.5) * Math.max(0, side - BASELINE)) / (CELLS * PROBES))
  const sums = new Float64Array(3 * CELLS * CELLS)
  for (let row = 0; row < CELLS * PROBES; row++) {
    for (let column = 0; column < CELLS * PROBES; column++) {
      const index = position(row, height) * width + position(column, width)
      const own = at(index)
      const across = at(index + BASELINE) - own
      const down = at(index + BASELINE * width) - own
      const length = Math.sqrt(across * across + down * down)
      if (!(length > 0 && length < Infinity)) continue
      const cell = 3 * (Math.floor(row / PROBES) * CELLS + Math.floor(column / PROBES))
      sums[cell] += (across * across) / length
      sums[cell + 1] += (across * down) / length
      sums[cell + 2] += (down * down) / length
    }
  }
  return sums
}

/** Takes the best window of about `side`² pixels, and marks its cells as taken. */
function takeWindow(cells: Float64Array, size: Size, side: number): Rect {
  const narrow = Math.min(side, size.width, size.height)
  const long = Math.min(2 * side, Math.floor((side * side) / narrow))
  const [width, height] = [size.width, size.height].map((length) => Math.min(length, length === narrow ? narrow : long))
  const [across, down] = [width / size.width, height / size.height].map((share) =>
    Math.max(1, Math.round(CELLS * share)),
  )
  const rowsOf = (left: number, top: number, visit: (from: number, to: number) => void): void => {
    for (let row = top; row < top + down; row++) visit(3 * (row * CELLS + left), 3 * (row * CELLS + left + across))
  }
  // With these running sums, a row of a window costs one subtraction.
  const running = new Float64Array(cells.length + 3)
  for (let i = 0; i < cells.length; i++) running[i + 3] = running[i] + cells[i]

  let best = { left: (CELLS - across) >> 1, top: (CELLS - down) >> 1, score: 0 }
  for (let top = 0; top + down <= CELLS; top++) {
    for (let left = 0; left + across <= CELLS; left++) {
      const sums = [0, 0, 0]
      rowsOf(left, top, (from, to) => {
        for (let i = 0; i < 3; i++) sums[i] += running[to + i] - running[from + i]
      })
      const offCentre = ((left + across / 2) / CELLS - 0.5) ** 2 + ((top + down / 2) / CELLS - 0.5) ** 2
      const score = (1 - 2 * CORNER_DISCOUNT * offCentre) * Math.sqrt(sums[0] * sums[2] - sums[1] ** 2)
      if (score > best.score) best = { left, top, score }
    }
  }
  rowsOf(best.left, best.top, (from, to) => {
    for (let i = from; i < to; i++) cells[i] *= TAKEN
  })
  // On JPEG's grid, where the noise estimate looks for its blocks.
  const start = (middle: number, length: number, whole: number): number =>
    JPEG_BLOCK * Math.floor(Math.max(0, Math.min(whole - length, (middle * whole) / CELLS - length / 2)) / JPEG_BLOCK)
  const [x, y] = [start(best.left + across / 2, width, size.width), start(best.top + down / 2, height, size.height)]
  return { x, y, width, height }
}

/**
 * For each side, the window of about side² pixels with the strongest edges in every direction, away from the windows
 * before it. Edges that all run one way say nothing of the blur along them.
 */
export function bestWindows(size: Size, sides: number[], guide: Guide): Rect[] {
  let cells: Float64Array | undefined
  return sides.map((side) =>
    size.width * size.height <= side * side
      ? { x: 0, y: 0, width: size.width, height: size.height }
      : takeWindow((cells ??= structureOf(guide)), size, side),
  )
}

/** The part of `bounds` to estimate from. It reads a fixed number of pixels, so it is cheap on any image. */
export function chooseRegion(image: Raster, bounds: Rect, side: number): Rect {
  const { channels, data, alpha } = image
  const white = fullScale(data)
  const at = (index: number): number => {
    const pixel = (bounds.y + Math.floor(index / bounds.width)) * image.width + bounds.x + (index % bounds.width)
    let sum = 0
    for (let i = pixel * channels; i < (pixel + 1) * channels; i++) sum += data[i]
    return alpha?.[pixel] === 0 || sum === channels * white ? NaN : sum
  }
  const [window] = bestWindows(bounds, [side], { ...bounds, at })
  return { ...window, x: bounds.x + window.x, y: bounds.y + window.y }
}
