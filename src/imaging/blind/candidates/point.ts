import { fullScale, type Kernel, type Raster } from '../../../contract/raster'
import { luminance } from '../../camera/colour'
import { normalised } from '../../operators/kernels'
import { centred, islandAt } from '../kernel-shape'
import { boxMean, deviationOf, fillHoles, medianOf, type Plane } from '../plane'

/** How far from the given pixel the light's peak is looked for. */
const SEARCH_REACH = 8
/** In standard deviations of the background: the least height of the peak, and where its skirt ends. */
const LEAST_PEAK = 5
const SKIRT = 1
/** The skirt also ends at this share of the peak, where a clean image has only its neighbours' glow. */
const FAINTEST = 0.01
/** Above this share of the peak, separate lobes are taken for parts of one streak. */
const HIGHEST_CUT = 0.1

export interface PointOfLight {
  kernel: Kernel
  /** The peak's height over the standard deviation of the background. */
  contrast: number
  /** Its core is overexposed, so the kernel is too flat. */
  clipped: boolean
}

function peakNear({ width, height, values }: Plane, x: number, y: number): number {
  let best = y * width + x
  for (let row = Math.max(0, y - SEARCH_REACH); row <= Math.min(height - 1, y + SEARCH_REACH); row++) {
    for (let column = Math.max(0, x - SEARCH_REACH); column <= Math.min(width - 1, x + SEARCH_REACH); column++) {
      if (values[row * width + column] > values[best]) best = row * width + column
    }
  }
  return best
}

/** The pixels around `seed`, outwards and down to the height `lowest`, but short of taking in a neighbouring light. */
function outline({ width, height, values }: Plane, seed: number, lowest: number): number[] {
  const above = (least: number): number[] => {
    const lit = Float64Array.from(values, (value) => (value > least ? 1 : 0))
    return islandAt({ width, height, values: lit }, seed, new Uint8Array(lit.length))
  }
  let level = Math.max(lowest, HIGHEST_CUT * values[seed])
  let spot = above(level)
  while (level > lowest) {
    const lower = Math.max(lowest, level / Math.SQRT2)
    const [known, wider] = [new Set(spot), above(lower)]
    // A skirt only falls, so a new pixel well above the last level belongs to something else.
    if (wider.some((i) => !known.has(i) && values[i] > 2 * level)) break
    level = lower
    spot = wider
  }
  return spot
}

/** The spot at about (x, y) without its background; undefined if none stands out, or if it runs out of the patch. */
export function pointOfLight(patch: Raster, x: number, y: number): PointOfLight | undefined {
  const { width, height, channels, data } = patch
  const brightness = fillHoles({ width, height, values: luminance(patch) })
  const onRim = (i: number): boolean => (i + 1) % width < 2 || i < width || i >= width * (height - 1)
  const rim = brightness.values.filter((_, i) => onRim(i))
  const background = medianOf(rim)
  const deviation = deviationOf(rim.map((value) => value - background))

  // The outline is drawn on a smoothed copy, which follows the skirt further into the noise.
  const smooth = boxMean(brightness, 1)
  const seed = peakNear(smooth, x, y)
  const peak = smooth.values[seed] - background
  if (!(peak > LEAST_PEAK * deviation)) return undefined
  const heights = { ...smooth, values: smooth.values.map((value) => value - background) }
  const spot = outline(heights, seed, Math.max(SKIRT * deviation, FAINTEST * peak))
  if (spot.some(onRim)) return undefined

  const values = new Float64Array(width * height)
  for (const i of spot) values[i] = Math.max(0, brightness.values[i] - background)
  const white = spot.filter((i) => data.subarray(i * channels, (i + 1) * channels).includes(fullScale(data)))
  return { kernel: centred(normalised(width, height, values)), contrast: peak / deviation, clipped: white.length > 1 }
}
