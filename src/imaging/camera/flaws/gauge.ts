import type { Mask } from '../../../contract/mask'
import { depthOf, type Raster, type Samples } from '../../../contract/raster'

const PROBES = 20_000
/** The Laplacian of white noise is √20 times as large, and three quarters of it lie within 1.15 deviations. */
export const LAPLACIAN_GAIN = Math.sqrt(20)
const UPPER_QUARTILE = 1.15

/** What a flaw must stand out from, in the image's own sample values. */
export interface Gauge {
  /** The deviation of a sample from its neighbours: noise, and the finest detail. */
  grain: number
  /** From the darkest values to the brightest, but for a few. */
  span: number
}

function quantiles(values: ArrayLike<number>, shares: number[]): number[] {
  const sorted = new Float64Array(values).sort()
  return shares.map((share) => sorted[Math.floor(share * (values.length - 1))] ?? 0)
}

export const quantile = (values: ArrayLike<number>, share: number): number => quantiles(values, [share])[0]

/** The largest value, or with a sign of −1 the least. */
export function extremeOf(values: Float32Array | Float64Array, sign: 1 | -1): number {
  let largest = -Infinity
  for (let i = 0; i < values.length; i++) if (sign * values[i] > largest) largest = sign * values[i]
  return sign * largest
}

/** In size. `step` and `row` are the samples between neighbours across and down. */
export function laplacianAt(data: Samples, i: number, step: number, row: number): number {
  return Math.abs(4 * data[i] - data[i - step] - data[i + step] - data[i - row] - data[i + row])
}

export function gaugeOf({ width, height, channels, data, alpha }: Raster, aside: Mask): Gauge {
  const stride = Math.max(1, Math.floor(Math.sqrt((width * height) / PROBES)))
  const [values, bends]: number[][] = [[], []]
  for (let y = 1; y < height - 1; y += stride) {
    for (let x = 1 + (y % stride); x < width - 1; x += stride) {
      const pixel = y * width + x
      if (aside.data[pixel] !== 0 || alpha?.[pixel] === 0) continue
      const i = pixel * channels + (values.length % channels)
      values.push(data[i])
      bends.push(laplacianAt(data, i, channels, width * channels))
    }
  }
  const [dark, bright] = quantiles(values, [0.005, 0.995])
  const span = bright - dark
  const rounding = depthOf(data) === 32 ? 1e-5 * span : 1 / Math.sqrt(12)
  return { grain: Math.max(rounding, quantile(bends, 0.75) / UPPER_QUARTILE / LAPLACIAN_GAIN), span }
}
