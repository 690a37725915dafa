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
import { splat } from '../operators/kernels'

/** Cubic interpolation a quarter of a pixel past the second of four samples. */
const [FAR, NEAREST, NEAR, FARTHEST] = [-9, 111, 29, -3].map((weight) => weight / 128)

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
  const length = width * channels
  // Two more pixels at each end repeat the edge.
  const line = new Float32Array(length + 4 * channels)
  const row = new Float32Array(2 * length)
  const top = fullScale(out)
  for (let y = 0; y < size.height; y++) {
    const [far, nearest, near, farthest] = [-1, 0, 1, 2].map(
      (step) => length * Math.min(height - 1, Math.max(0, (y >> 1) + (y & 1 ? step : -step))),
    )
    for (let i = 0; i < length; i++) {
      line[i + 2 * channels] =
        top *
        (FAR * data[far + i] + NEAREST * data[nearest + i] + NEAR * data[near + i] + FARTHEST * data[farthest + i])
    }
    for (let i = 2 * channels - 1; i >= 0; i--) line[i] = line[i + channels]
    for (let i = length + 2 * channels; i < line.length; i++) line[i] = line[i - channels]
    widen(row, line, channels)
    const samples = row.subarray(0, size.width * channels)
    if (depth !== 32)
      for (let i = 0; i < samples.length; i++)
        samples[i] = samples[i] > 0 ? (samples[i] < top ? samples[i] + 0.5 : top) : 0
    out.set(samples, y * samples.length)
  }
  return out
}

function widen(row: Float32Array, line: Float32Array, step: number): void {
  for (let c = 0; c < step; c++) {
    for (let to = c, i = c + 2 * step; to < row.length; to += 2 * step, i += step) {
      const own = NEAREST * line[i]
      row[to] = own + NEAR * line[i - step] + FAR * line[i + step] + FARTHEST * line[i - 2 * step]
      row[to + step] = own + NEAR * line[i + step] + FAR * line[i - step] + FARTHEST * line[i + 2 * step]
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
