import { allocateSamples, depthOf, fullScale, type Kernel, type Raster } from '../../contract/raster'
import { normalised, trimmed } from '../operators/kernels'

// A colour mosaic that repeats every two pixels is four pictures of half the size, each of one colour.

/** Where a plane's first sample lies in the mosaic. */
export type Site = readonly [x: number, y: number]

/** Of the samples at −3, −1, 1 and 3, in the value at 0. */
const CUBIC = [-1, 9, 9, -1].map((weight) => weight / 16)
const MOST_ROWS = 200

/** The two greens first. They are the diagonal whose samples are most alike, whichever way up the file lies. */
export function sitesOf({ width, height, data }: Raster): Site[] {
  let [falling, rising] = [0, 0]
  for (let y = 0; y + 1 < height; y += 2 * Math.ceil(height / MOST_ROWS)) {
    for (let i = y * width; i + 1 < (y + 1) * width; i += 2) {
      falling += Math.abs(data[i] - data[i + width + 1])
      rising += Math.abs(data[i + 1] - data[i + width])
    }
  }
  const green = falling < rising ? 0 : 1
  return [
    [green, 0],
    [1 - green, 1],
    [1 - green, 0],
    [green, 1],
  ]
}

export function planeOf(mosaic: Raster, [left, top]: Site): Raster {
  const [width, height] = [(mosaic.width - left + 1) >> 1, (mosaic.height - top + 1) >> 1]
  const data = allocateSamples(depthOf(mosaic.data), width * height)
  for (let y = 0; y < height; y++) {
    const from = (2 * y + top) * mosaic.width + left
    for (let x = 0; x < width; x++) data[y * width + x] = mosaic.data[from + 2 * x]
  }
  return { width, height, channels: 1, data }
}

/** The inverse of `planeOf`, for a plane at each of the sites. */
export function mosaicOf(planes: Raster[], sites: Site[]): Raster {
  const at = (x: number, y: number): Raster => planes[sites.findIndex((site) => site[0] === x && site[1] === y)]
  const [width, height] = [at(0, 0).width + at(1, 1).width, at(0, 0).height + at(1, 1).height]
  const data = allocateSamples(depthOf(planes[0].data), width * height)
  planes.forEach((plane, index) => {
    const [left, top] = sites[index]
    for (let y = 0; y < plane.height; y++) {
      const to = (2 * y + top) * width + left
      for (let x = 0; x < plane.width; x++) data[to + 2 * x] = plane.data[y * plane.width + x]
    }
  })
  return { width, height, channels: 1, data }
}

/** The green picture at the mosaic's size, to find the blur in: the pattern itself would pass for sharp detail. */
export function greenOf(mosaic: Raster): Raster {
  const { width, height, data } = mosaic
  const green = allocateSamples(depthOf(data), data.length)
  green.set(data)
  const isFloat = depthOf(data) === 32
  const [[greenAt]] = sitesOf(mosaic)
  // Mirrored about the edge, which keeps the colour.
  const inside = (position: number, side: number): number =>
    Math.max(0, side - 1 - Math.abs(side - 1 - Math.abs(position)))
  for (let y = 0; y < height; y++) {
    for (let x = (y + greenAt + 1) % 2; x < width; x += 2) {
      let sum = 0
      for (let tap = 0; tap < 4; tap++) {
        const across = data[y * width + inside(x + 2 * tap - 3, width)]
        sum += (CUBIC[tap] * (across + data[inside(y + 2 * tap - 3, height) * width + x])) / 2
      }
      green[y * width + x] = isFloat ? sum : Math.min(fullScale(data), Math.max(0, sum + 0.5))
    }
  }
  return { width, height, channels: 1, data: green }
}

/**
 * A mosaic's blur as each plane sees it. A tap between two of the plane's pixels is shared out by cubic weights: equal
 * halves would widen the kernel, and a star restored with too wide a kernel gets a dark ring.
 */
export function planeKernel(kernel: Kernel): Kernel {
  const [reachX, reachY] = [kernel.width, kernel.height].map((side) => (side >> 2) + 2)
  const [width, height] = [2 * reachX + 1, 2 * reachY + 1]
  const values = new Float64Array(width * height)
  const sharesOf = (offset: number): [number, number][] =>
    offset % 2 === 0 ? [[offset / 2, 1]] : CUBIC.map((weight, tap) => [(offset + 2 * tap - 3) / 2, weight])
  kernel.values.forEach((value, i) => {
    for (const [y, down] of sharesOf(Math.floor(i / kernel.width) - (kernel.height >> 1))) {
      for (const [x, across] of sharesOf((i % kernel.width) - (kernel.width >> 1))) {
        values[(y + reachY) * width + x + reachX] += value * down * across
      }
    }
  })
  return trimmed(
    normalised(
      width,
      height,
      values.map((value) => Math.max(0, value)),
    ),
  )
}
