import { fullScale, type Raster } from '../contract/raster'

const SIDE = 8
const MOST_BLOCKS = 6000
/** Blocks at the top or bottom of the range have lost part of their noise. */
const [BLACK, WHITE] = [0.004, 0.996]
const MOST_CLIPPED = 6
/** Frequencies with fx + fy from here up hold little of a blurred picture. */
const HIGH = 6

/** The orthonormal DCT's basis, frequency by frequency. */
const BASIS = Float64Array.from({ length: SIDE * SIDE }, (_, i) => {
  const frequency = Math.floor(i / SIDE)
  return Math.sqrt((frequency === 0 ? 1 : 2) / SIDE) * Math.cos((Math.PI * ((i % SIDE) + 0.5) * frequency) / SIDE)
})

/** Transforms the rows of a block and writes them as columns; twice gives the 2-D DCT. */
function transformRows(out: Float64Array, block: Float64Array): void {
  for (let row = 0; row < SIDE; row++) {
    for (let frequency = 0; frequency < SIDE; frequency++) {
      let sum = 0
      for (let x = 0; x < SIDE; x++) sum += BASIS[frequency * SIDE + x] * block[row * SIDE + x]
      out[frequency * SIDE + row] = sum
    }
  }
}

/** Standard deviation of white noise in a blurred image, as a share of full scale. */
export function estimateNoise(image: Raster): number {
  const { width, height, channels, data } = image
  const scale = fullScale(data)
  const stride = Math.max(3, Math.ceil(Math.sqrt((width * height * channels) / MOST_BLOCKS)))
  const [block, half] = [new Float64Array(64), new Float64Array(64)]
  const high: number[] = []
  for (let top = 0; top + SIDE <= height; top += stride) {
    for (let left = 0; left + SIDE <= width; left += stride) {
      for (let channel = 0; channel < channels; channel++) {
        let clipped = 0
        for (let i = 0; i < 64; i++) {
          block[i] = data[((top + (i >> 3)) * width + left + (i & 7)) * channels + channel] / scale
          if (block[i] < BLACK || block[i] > WHITE) clipped++
        }
        if (clipped > MOST_CLIPPED) continue
        transformRows(half, block)
        transformRows(block, half)
        for (let i = 0; i < 64; i++) if ((i >> 3) + (i & 7) >= HIGH + 3) high.push(Math.abs(block[i]))
      }
    }
  }
  return Math.max(
    high.length ? Float32Array.from(high).sort()[high.length >> 1] / 0.6745 : 0,
    0.29 / Math.max(255, scale),
  )
}
