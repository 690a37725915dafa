import type { Size } from '../../contract/raster'

/** One number per pixel, row by row. */
export interface Plane extends Size {
  values: Float32Array
}

function averageRows({ width, height, values }: Plane, reach: number): Plane {
  const out = new Float32Array(values.length)
  const sums = new Float64Array(width + 1)
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) sums[x + 1] = sums[x] + values[y * width + x]
    for (let x = 0; x < width; x++) {
      const from = Math.max(0, x - reach)
      const to = Math.min(width, x + reach + 1)
      out[x * height + y] = (sums[to] - sums[from]) / (to - from)
    }
  }
  return { width: height, height: width, values: out }
}

/** Each pixel's mean over the square that reaches `reach` pixels from it. */
export function boxMean(plane: Plane, reach: number): Plane {
  return averageRows(averageRows(plane, reach), reach)
}

function hasHoles(values: Float32Array): boolean {
  for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) return true
  return false
}

/** The mean of the numbers in each 2×2 block; NaN if it has none. */
function halved({ width, height, values }: Plane): Plane {
  const [columns, rows] = [Math.ceil(width / 2), Math.ceil(height / 2)]
  const [sums, counts] = [new Float32Array(columns * rows), new Uint8Array(columns * rows)]
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (Number.isNaN(values[y * width + x])) continue
      sums[(y >> 1) * columns + (x >> 1)] += values[y * width + x]
      counts[(y >> 1) * columns + (x >> 1)]++
    }
  }
  for (let i = 0; i < sums.length; i++) sums[i] /= counts[i]
  return { width: columns, height: rows, values: sums }
}

/** Fills each NaN from a copy of half the size, which is filled likewise, so that holes bring no strong edges. */
export function fillHoles(plane: Plane): Plane {
  const { width, height } = plane
  if (!hasHoles(plane.values)) return plane
  if (width * height === 1) return { width, height, values: new Float32Array(1) }
  const coarse = fillHoles(halved(plane))
  const values = plane.values.slice()
  const beside = (position: number, length: number): number =>
    Math.max(0, Math.min(length - 1, (position >> 1) + (position & 1 ? 1 : -1)))
  for (let y = 0; y < height; y++) {
    const [near, far] = [(y >> 1) * coarse.width, beside(y, coarse.height) * coarse.width]
    for (let x = 0; x < width; x++) {
      if (!Number.isNaN(values[y * width + x])) continue
      const other = beside(x, coarse.width)
      const own = 3 * coarse.values[near + (x >> 1)] + coarse.values[near + other]
      values[y * width + x] = (3 * own + 3 * coarse.values[far + (x >> 1)] + coarse.values[far + other]) / 16
    }
  }
  return { width, height, values }
}

export function medianOf(values: Float32Array): number {
  return values.slice().sort()[values.length >> 1]
}

/** The standard deviation of numbers about zero, judged by their median size so that outliers do not count. */
export function deviationOf(values: Float32Array): number {
  return medianOf(values.map(Math.abs)) / 0.6745
}
