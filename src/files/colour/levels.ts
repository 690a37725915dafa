import { allocateSamples, convertSamples, fullScale, type Depth, type Raster } from '../../contract/raster'

// Data in counts has no white of its own, and a screen, a PNG or a JPEG needs one.

/** Sample values that become black and white, and the curve between them, from 0 to 1 onto 0 to 1. */
export interface Levels {
  black: number
  white: number
  curve?: (share: number) => number
}

const MOST_SAMPLED = 100_000

/** The value under which a given share of the samples lie. A large image is sampled, on no regular grid. */
export function quantiles({ data }: Raster): (share: number) => number {
  const count = Math.min(data.length, MOST_SAMPLED)
  const place = (i: number): number => (count === data.length ? i : Math.floor(((i * 0.6180339887) % 1) * data.length))
  const sorted = Float32Array.from({ length: count }, (_, i) => data[place(i)]).sort()
  return (share) => sorted[Math.round(share * (count - 1))]
}

/**
 * The levels that fit counts into `depth` bits, or undefined for a picture that spans its type's range as it is. Lamps
 * brighter than white make no counts of a photograph. Nothing is clipped but, in 8 bits, a few peaks that would leave
 * the rest black.
 */
export function fittingLevels(image: Raster, depth: Depth): Levels | undefined {
  const { data } = image
  let [least, most] = [0, -Infinity]
  for (let i = 0; i < data.length; i++) {
    if (data[i] < least) least = data[i]
    if (data[i] > most) most = data[i]
  }
  const full = fullScale(data)
  const quantile = quantiles(image)
  const [allBlack, allWhite] = [most < full / 8, quantile(0.99) > 2 * full || most > 1000 * full]
  if (!(allBlack || allWhite) || most <= least) return undefined
  const [low, high] = [Math.min(0, quantile(0.001)), quantile(0.999)]
  const peaked = depth === 8 && high > low && high - low < (most - least) / 2
  return peaked ? { black: low, white: high } : { black: least, white: most }
}

export function levelled(image: Raster, { black, white, curve }: Levels, depth: 8 | 16): Raster {
  const data = allocateSamples(depth, image.data.length)
  const full = fullScale(data)
  // A curve is looked up: steep as it may be, 16 bits of it resolve 8.
  const table = curve && Uint16Array.from({ length: 65_536 }, (_, i) => curve(i / 65_535) * full + 0.5)
  const steps = table ? 65_535 : full
  const scale = steps / (white - black)
  for (let i = 0; i < data.length; i++) {
    const step = Math.min(steps, Math.max(0, (image.data[i] - black) * scale + 0.5)) | 0
    data[i] = table ? table[step] : step
  }
  return { ...image, data, alpha: image.alpha && convertSamples(image.alpha, depth) }
}
