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
