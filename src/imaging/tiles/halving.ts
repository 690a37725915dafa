import {
  allocateSamples,
  depthOf,
  fullScale,
  type Depth,
  type Kernel,
  type Raster,
  type Samples,
  type Size,
} from '../../contract/raster'
import { engineFor, type Address, type Reals } from '../engine/engine'
import { splat } from '../operators/kernels'

/** Cubic interpolation a quarter of a pixel past the second of four samples. */
const CUBIC = [-9, 111, 29, -3].map((weight) => weight / 128)

/** Each pixel is the mean of 2×2. Integers get 16 bits, to keep what that gains. */
export function halved(image: Raster): Raster {
  const { channels, data } = image
  const [width, height] = [(image.width + 1) >> 1, (image.height + 1) >> 1]
  const depth = depthOf(data) === 32 ? 32 : 16
  const means = allocateSamples(depth, width * height * channels)
  const [scale, rounding] = [fullScale(means) / fullScale(data), depth === 32 ? 0 : 0.5]
  for (let y = 0; y < height; y++) {
    const below = 2 * y + 1 < image.height ? image.width : 0
    for (let x = 0; x < width; x++) {
      const a = 2 * (y * image.width + x)
      const b = 2 * x + 1 < image.width ? a + 1 : a
      for (let c = 0; c < channels; c++) {
        const upper = data[a * channels + c] + data[b * channels + c]
        const lower = data[(a + below) * channels + c] + data[(b + below) * channels + c]
        means[(y * width + x) * channels + c] = (scale * (upper + lower)) / 4 + rounding
      }
    }
  }
  return { width, height, channels, data: means }
}

/** The samples of a float image at twice its size, cut to `size`. */
export function doubled({ width, height, channels, data }: Raster, size: Size, depth: Depth): Samples {
  const out = allocateSamples(depth, size.width * size.height * channels)
  const engine = engineFor('f32')
  const { simd } = engine
  const length = width * channels
  const padded = 4 * Math.ceil(length / 4)
  engine.scoped(() => {
    const [source, weights] = [engine.allocateFrom(data), engine.allocateFrom(CUBIC)]
    const [even, odd] = [engine.allocate(padded), engine.allocate(padded)]
    // Two more pixels at each end repeat the edge.
    const line = engine.allocate(padded + 4 * channels)
    const inner = engine.at(line, 2 * channels)
    const offsetsOf = (indices: number[], step: number): Address =>
      engine.allocateIndices(indices.map((index) => index * step * engine.realBytes))
    const across = [0, 1].map((side) => offsetsOf(neighboursOf(side), channels))
    const down = Array.from({ length: size.height }, (_, y) =>
      offsetsOf(
        neighboursOf(y).map((row) => Math.min(height - 1, Math.max(0, row))),
        length,
      ),
    )
    const [ends, evens, odds] = [
      engine.view(line, length + 4 * channels),
      engine.view(even, padded),
      engine.view(odd, padded),
    ]
    down.forEach((rows, y) => {
      simd.applyTaps(inner, source, padded, rows, weights, CUBIC.length)
      for (let i = 2 * channels - 1; i >= 0; i--) ends[i] = ends[i + channels]
      for (let i = length + 2 * channels; i < ends.length; i++) ends[i] = ends[i - channels]
      for (const [side, half] of [even, odd].entries()) {
        simd.applyTaps(half, inner, padded, across[side], weights, CUBIC.length)
        if (depth !== 32) simd.quantise(half, fullScale(out), padded)
      }
      interleave(out.subarray(y * size.width * channels, (y + 1) * size.width * channels), evens, odds, channels)
    })
  })
  return out
}

/** The four pixels of a half that make one of its double, in the order of `CUBIC`. */
function neighboursOf(position: number): number[] {
  return [-1, 0, 1, 2].map((step) => (position >> 1) + (position & 1 ? step : -step))
}

function interleave(row: Samples, evens: Reals, odds: Reals, channels: number): void {
  for (let c = 0; c < channels; c++) {
    for (let to = c, from = c; to < row.length; to += 2 * channels, from += channels) {
      row[to] = evens[from]
      if (to + channels < row.length) row[to + channels] = odds[from]
    }
  }
}

/** A kernel with odd sides at half its size, with the same sum and centre of mass. */
export function halvedKernel({ width, height, values }: Kernel): Kernel {
  const [across, down] = [(width + 1) >> 2, (height + 1) >> 2]
  const half = {
    width: 2 * across + 1,
    height: 2 * down + 1,
    values: new Float64Array((2 * across + 1) * (2 * down + 1)),
  }
  values.forEach((value, i) => {
    splat(half, across + ((i % width) - (width >> 1)) / 2, down + (Math.floor(i / width) - (height >> 1)) / 2, value)
  })
  return half
}
