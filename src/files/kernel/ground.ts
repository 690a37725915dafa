import { largestOf, mapped, quantileOf, smoothed, sumOf, valueAt, weightOf, type Table } from './table'

/** The even level that a measured or drawn spot lies on. */
export interface Ground {
  level: number
  /** The standard deviation of the values around it. */
  scatter: number
  /** Whether the spot is darker than the ground. */
  isPaper: boolean
}

/** A smaller table has no room for both a spot and a ground. */
const LEAST_SIDE = 7
/** Three quarters of normal noise lie within this many standard deviations. */
const UPPER_QUARTILE = 1.15
/** A ground that weighs less than this share of the table does no harm, and stays. */
const HARMLESS_SHARE = 0.01
/** In noise, a patch with less than this share of the strongest one's light is no part of the blur. */
const STRAY_SHARE = 0.05

/** Clockwise, so that values half the list apart lie opposite each other. */
function rimOf({ width, height, values }: Table): Float64Array {
  const top = Array.from({ length: width - 1 }, (_, x) => x)
  const right = Array.from({ length: height - 1 }, (_, y) => y * width + width - 1)
  const half = [...top, ...right]
  return Float64Array.from([...half, ...half.map((i) => values.length - 1 - i)], (i) => values[i])
}

/** Not from the median, which is zero for noise that was clipped at its level or mostly rounded away. */
const deviationOf = (differences: Float64Array): number => quantileOf(differences.map(Math.abs), 0.75) / UPPER_QUARTILE

/** Noise differs between neighbours and between opposites. A kernel's own tail is smooth, or symmetric. */
function noiseOf(rim: Float64Array): number {
  const atLag = (lag: number): number => deviationOf(rim.map((value, i) => value - rim[(i + lag) % rim.length]))
  return Math.min(atLag(1), atLag(rim.length / 2)) / Math.SQRT2
}

/** The deviation from zero of the means of nine values in a row. */
function unevennessOf(rim: Float64Array): number {
  const twice = Float64Array.of(...rim, ...rim)
  return deviationOf(rim.map((_, i) => sumOf(twice.subarray(i, i + 9)) / 9))
}

/**
 * A ground is a level that the rim keeps, that reaches well inside, and from which a spot stands out. The rim of a
 * kernel that is merely cut off, such as a 9×9 Gaussian, is no ground: it is still falling towards the corners.
 */
export function groundOf(table: Table): Ground | undefined {
  const { width, height, values } = table
  if (Math.min(width, height) < LEAST_SIDE) return undefined
  const rim = rimOf(table)
  const level = quantileOf(rim, 0.5)
  const scatter = deviationOf(rim.map((value) => value - level))
  if (scatter > Math.max(2 * noiseOf(rim), Math.abs(level) / 10)) return undefined

  const depthOf = (some: Float64Array): number => largestOf(some.map((value) => level - value))
  const [rise, depth] = [largestOf(values) - level, depthOf(values)]
  // A rounded box is dark at its corners, and is no spot on paper.
  const isPaper = level > 0 && depth > rise && depth > 2 * depthOf(rim)
  const contrast = isPaper ? depth : rise
  if (!(contrast > 8 * scatter)) return undefined

  const countLevel = (some: Float64Array): number =>
    some.filter((value) => Math.abs(value - level) < contrast / 10).length
  if (countLevel(values) - countLevel(rim) < (values.length - rim.length) / 4) return undefined
  const matters = (Math.abs(level) + scatter) * values.length > HARMLESS_SHARE * weightOf(values)
  return matters ? { level, scatter, isPaper } : undefined
}

/** The spot alone: bright, without its ground, and zero where there is only noise or a stray speck. */
export function lifted(table: Table, { level, scatter, isPaper }: Ground): Table {
  const spot = mapped(table, (value) => (isPaper ? level - value : value - level))
  if (scatter === 0) return mapped(spot, (value) => Math.max(0, value))
  // Three deviations of the smoothed ground: smoothing divides noise by three, and leaves an uneven ground as it is.
  const floor = Math.max(scatter, 3 * unevennessOf(rimOf(spot)))
  const patches = patchesOf(mapped(smoothed(spot), (value) => Number(value > floor)))
  // Without its brightest pixel, a hot pixel's patch has no light.
  const lights = patches.map((patch) => {
    const inside = Float64Array.from(patch, (i) => Math.max(0, spot.values[i]))
    return weightOf(inside) - largestOf(inside)
  })
  const least = STRAY_SHARE * largestOf(Float64Array.from(lights))
  const kept = new Set(patches.filter((_, i) => lights[i] >= least).flat())
  return mapped(spot, (value, i) => (kept.has(i) ? Math.max(0, value) : 0))
}

/** The indices of each connected patch of ones. Clears `mask`. */
function patchesOf(mask: Table): number[][] {
  const { width, values } = mask
  const patches: number[][] = []
  for (let start = 0; start < values.length; start++) {
    if (values[start] === 0) continue
    const patch = [start]
    values[start] = 0
    for (const at of patch) {
      for (let step = 0; step < 9; step++) {
        const [x, y] = [(at % width) + (step % 3) - 1, Math.floor(at / width) + Math.floor(step / 3) - 1]
        if (valueAt(mask, x, y) === 0) continue
        values[y * width + x] = 0
        patch.push(y * width + x)
      }
    }
    patches.push(patch)
  }
  return patches
}
