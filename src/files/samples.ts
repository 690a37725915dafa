import { allocateSamples, depthOf, type Raster, type Samples, type Size } from '../contract/raster'

/** Where a pixel's samples are: the colours first, in a group of `stride`. */
export interface PixelLayout {
  colours: 1 | 3
  stride: number
  alphaAt?: number
}

/** A raster from interleaved samples, which it keeps if they hold nothing but colours. */
export function rasterFrom({ width, height }: Size, samples: Samples, layout: PixelLayout): Raster {
  const { colours, stride, alphaAt } = layout
  const data = stride === colours ? samples : pick(samples, stride, 0, colours)
  const image: Raster = { width, height, channels: colours, data }
  if (alphaAt !== undefined) image.alpha = pick(samples, stride, alphaAt, 1)
  return image
}

function pick(source: Samples, stride: number, first: number, count: number): Samples {
  const target = allocateSamples(depthOf(source), (source.length / stride) * count)
  for (let from = first, to = 0; to < target.length; from += stride) {
    for (let channel = 0; channel < count; channel++) target[to++] = source[from + channel]
  }
  return target
}

/** Rows `top` to `bottom` with each pixel's alpha after its colours: a view of the image if it has no alpha. */
export function interleaved({ width, height, channels, data, alpha }: Raster, top = 0, bottom = height): Samples {
  const [first, end] = [top * width, bottom * width]
  if (!alpha) return data.subarray(first * channels, end * channels)
  const target = allocateSamples(depthOf(data), (end - first) * (channels + 1))
  for (let pixel = first, to = 0; pixel < end; pixel++) {
    for (let channel = 0; channel < channels; channel++) target[to++] = data[pixel * channels + channel]
    target[to++] = alpha[pixel]
  }
  return target
}
