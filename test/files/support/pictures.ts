import { allocateSamples, fullScale } from '../../../src/contract/raster'
import { decodeImage } from '../../../src/files/read-image'
import { encodeImage } from '../../../src/files/write-image'
import { Random } from '../../../src/solver/random'

/** Random samples over the whole range, so that no lost bit goes unseen. */
export function noise({ width = 13, height = 7, channels = 3, depth = 8, alpha = false, seed = 1 } = {}) {
  const random = new Random(seed)
  const samples = (length) => {
    const values = allocateSamples(depth, length)
    return values.map(() => random.uniform() * (depth === 32 ? 1 : fullScale(values) + 1))
  }
  const image = { width, height, channels, data: samples(width * height * channels) }
  return alpha ? { ...image, alpha: samples(width * height) } : image
}

/** Smooth, and different in every channel and corner: it survives JPEG, and shows any flip or turn. */
export function ramps({ width = 40, height = 24, channels = 3 } = {}) {
  const data = new Uint8Array(width * height * channels).map((_, i) => {
    const [x, y] = [(Math.floor(i / channels) % width) / width, Math.floor(i / channels / width) / height]
    return [30 + 130 * x + 60 * y, 220 - 150 * y, 200 - 100 * x][i % channels]
  })
  return { width, height, channels, data }
}

export function largestDifference(one, other) {
  return one.length === other.length
    ? one.reduce((most, value, i) => Math.max(most, Math.abs(value - other[i])), 0)
    : NaN
}

export async function encoded(format, image, metadata) {
  return Buffer.concat((await encodeImage(format, image, metadata)).parts)
}

export async function roundTrip(format, image, metadata) {
  return decodeImage(await encoded(format, image, metadata))
}
