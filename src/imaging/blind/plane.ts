import type { Rect, Size } from '../../contract/raster'

/** One number per pixel, row by row. */
export interface Plane extends Size {
  values: Float32Array
}

export function cropPlane(plane: Plane, { x, y, width, height }: Rect): Plane {
  const values = new Float32Array(width * height)
  for (let row = 0; row < height; row++) {
    const from = (y + row) * plane.width + x
    values.set(plane.values.subarray(from, from + width), row * width)
  }
  return { width, height, values }
}

function catmullRom(distance: number): number {
  const d = Math.abs(distance)
  return d < 1 ? 1 + d * d * (1.5 * d - 2.5) : d < 2 ? 2 - d * (4 - d * (2.5 - 0.5 * d)) : 0
}

/** Shrinks the rows and writes them as columns; twice shrinks the plane. */
function shrinkRows({ width, height, values }: Plane, scale: number): Plane {
  const count = Math.max(1, Math.floor(width * scale))
  const out = new Float32Array(count * height)
  const taps = Array.from({ length: count }, (_, x) => {
    const centre = (x + 0.5) / scale - 0.5
    const first = Math.max(0, Math.ceil(centre - 2 / scale))
    const last = Math.min(width - 1, Math.floor(centre + 2 / scale))
    const weights = new Float64Array(last - first + 1).map((_, i) => catmullRom((first + i - centre) * scale))
    const sum = weights.reduce((total, weight) => total + weight, 0)
    return { first, weights: weights.map((weight) => weight / sum) }
  })
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < count; x++) {
      const { first, weights } = taps[x]
      let sum = 0
      for (let i = 0, from = y * width + first; i < weights.length; i++) sum += weights[i] * values[from + i]
      out[x * height + y] = sum
    }
  }
  return { width: height, height: count, values: out }
}

/** The plane at `scale` (at most 1) times its size, without aliasing. */
export function shrinkPlane(plane: Plane, scale: number): Plane {
  return scale === 1 ? plane : shrinkRows(shrinkRows(plane, scale), scale)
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

/** Replaces each NaN by the mean of the nearest square that holds numbers, so that holes bring no strong edges. */
export function fillHoles(plane: Plane): Plane {
  const { values } = plane
  if (!values.includes(NaN)) return plane
  const known = { ...plane, values: values.map((value) => (Number.isNaN(value) ? 0 : 1)) }
  const zeroed = { ...plane, values: values.map((value) => value || 0) }
  const filled = values.slice()
  for (let reach = 2; reach < 4 * Math.max(plane.width, plane.height) && filled.some(Number.isNaN); reach *= 4) {
    const [sums, shares] = [boxMean(zeroed, reach).values, boxMean(known, reach).values]
    for (let i = 0; i < filled.length; i++)
      if (Number.isNaN(filled[i]) && shares[i] > 0) filled[i] = sums[i] / shares[i]
  }
  return { ...plane, values: filled.map((value) => value || 0) }
}

export function medianOf(values: Float32Array): number {
  return values.slice().sort()[values.length >> 1]
}

/** The standard deviation of numbers about zero, judged by their median size so that outliers do not count. */
export function deviationOf(values: Float32Array): number {
  return medianOf(values.map(Math.abs)) / 0.6745
}
