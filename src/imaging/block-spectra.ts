import { fullScale, type Raster } from '../contract/raster'

export const SIDE = 8
const AREA = SIDE * SIDE
const MOST_BLOCKS = 3000
/** A block with more pixels than this at either end of the range has lost part of its noise. */
const MOST_CLIPPED = 3

/** The orthonormal DCT's basis, frequency by frequency. */
const BASIS = new Float64Array(AREA).map((_, i) => {
  const frequency = Math.floor(i / SIDE)
  return Math.sqrt((frequency === 0 ? 1 : 2) / SIDE) * Math.cos((Math.PI * ((i % SIDE) + 0.5) * frequency) / SIDE)
})

/** The frequencies with fx + fy from `least` to `most`, as indices into a spectrum. */
export const frequenciesOfOrder = (least: number, most: number): number[] =>
  [...BASIS.keys()].filter((i) => (i >> 3) + (i & 7) >= least && (i >> 3) + (i & 7) <= most)

/** Transforms the rows of a block and writes them as columns; twice gives the 2-D DCT. */
function transformRows(out: Float32Array, source: Float32Array, start: number, pitch: number): void {
  for (let row = 0; row < SIDE; row++) {
    const first = start + row * pitch
    for (let frequency = 0; frequency < SIDE; frequency++) {
      // Even frequencies are symmetric about the middle, and odd ones antisymmetric.
      const sign = 1 - 2 * (frequency & 1)
      let sum = 0
      for (let x = 0; x < SIDE / 2; x++) {
        sum += BASIS[frequency * SIDE + x] * (source[first + x] + sign * source[first + SIDE - 1 - x])
      }
      out[frequency * SIDE + row] = sum
    }
  }
}

function clippedPixels({ width, channels, data }: Raster, left: number, top: number): number {
  const white = fullScale(data)
  let count = 0
  for (let y = top; y < top + SIDE; y++) {
    for (let i = (y * width + left) * channels; i < (y * width + left + SIDE) * channels; i++) {
      if (data[i] === 0 || data[i] === white) count++
    }
  }
  return count / channels
}

/** The DCTs of 8×8 blocks of `values`, which has one per pixel. Left out are those that are hidden or, while others remain, clipped. */
export function blockSpectra(image: Raster, values: Float32Array, origin = { x: 0, y: 0 }): Float32Array[] {
  const { width, height } = image
  const stride = SIDE * Math.max(1, Math.round(Math.sqrt((width * height) / AREA / MOST_BLOCKS)))
  const half = new Float32Array(AREA)
  const [whole, clipped]: Float32Array[][] = [[], []]
  for (let top = origin.y; top + SIDE <= height; top += stride) {
    for (let left = origin.x; left + SIDE <= width; left += stride) {
      const spectrum = new Float32Array(AREA)
      transformRows(half, values, top * width + left, width)
      transformRows(spectrum, half, 0, SIDE)
      const count = clippedPixels(image, left, top)
      if (Number.isNaN(spectrum[0]) || count === AREA) continue
      if (count > MOST_CLIPPED) clipped.push(spectrum)
      else whole.push(spectrum)
    }
  }
  return whole.length >= Math.min(20, clipped.length) ? whole : [...whole, ...clipped]
}

export function median(values: number[]): number {
  return Float64Array.from(values).sort()[values.length >> 1]
}
