import { lengthOf, type Candidate } from '../candidate'
import { fitShake, withRoom, type Tick } from '../candidates/shake'
import { cleaned, extentOf, localMeans, peakOf, thinned } from '../kernel-shape'
import { levelWithin, roomIn, scaleOf, sizeAt, tellingViews, type Pyramid } from '../pyramid'
import { readingOf } from '../scene'

/** Weaker edges and less spreading than a search could risk. */
const POLISH = { cost: 0.0003, pace: 2.5, spreading: 0.03, floor: 0.015, steps: 40 }
/**
 * One window's edges mostly run a few ways, and bend the kernel after them. So there are several, each this many kernels
 * wide, within these pixels. Larger ones have fewer rounds.
 */
const WINDOW = { count: 3, kernels: 6, least: 300, most: 640 }
const ROUNDS = { most: 7, least: 3, pixels: 2_800_000 }
/** In pixels: the longest that a kernel is where it is polished. A finer level would show less of the scene, and nothing new. */
const LONGEST = 100
/** Haze is light under this share of the peak, and a path is too thick by this σ in pixels. */
const EXCESS = { haze: 0.08, sigma: 0.55, leastIsland: 0.05 }
/** A fit gives too much light to where the path is brightest. A tap is divided by this power of the light around it. */
const EVENING = { power: 0.22, least: 0.1 }

/** Fits a kernel that is nearly right to the picture that it restores, on `level`. */
function polishedOn(pyramid: Pyramid, candidate: Candidate, level: number, size: number, tick: Tick): Candidate {
  const reading = readingOf(candidate)
  const start = withRoom(candidate.kernel, scaleOf(level - candidate.level), size * scaleOf(level))
  const side = Math.min(WINDOW.most, Math.max(WINDOW.least * roomIn(pyramid), WINDOW.kernels * extentOf(start)))
  const { width, height } = sizeAt(pyramid.bounds, level)
  const isSmall = width * height <= WINDOW.count * side ** 2
  const views = tellingViews(pyramid, level, isSmall ? [Infinity] : Array<number>(WINDOW.count).fill(Math.round(side)))
  const pixels = views.reduce((sum, { layer }) => sum + layer.light.length, 0)
  const rounds = Math.min(ROUNDS.most, Math.max(ROUNDS.least, Math.round(ROUNDS.pixels / pixels)))
  const kernel = fitShake(views, start, { ...POLISH, ...reading, rounds }, tick)
  return { ...reading, origin: 'edges', finish: 'polished', level, kernel }
}

/** Takes a rough kernel down the pyramid, by octaves. It stays within `size` image pixels. */
export function polished(pyramid: Pyramid, rough: Candidate, size: number, tick: Tick): Candidate {
  const finest = Math.min(rough.level, levelWithin(lengthOf(rough), LONGEST))
  let candidate = rough
  for (let level = rough.level - 1; level > finest + 1; level -= 2)
    candidate = polishedOn(pyramid, candidate, level, size, tick)
  return polishedOn(pyramid, candidate, finest, size, tick)
}

/** A fit takes the scene's own shading and softness for blur. These are its kernel without haze and evener, and thinner too. */
export function clearerForms(candidate: Candidate): Candidate[] {
  const { kernel } = candidate
  const smooth = localMeans(kernel)
  const peak = peakOf(smooth)
  const values = kernel.values.map((value, i) => {
    const light = smooth.values[i] / peak
    return light < EXCESS.haze ? 0 : value / (light + EVENING.least) ** EVENING.power
  })
  const even = cleaned({ ...kernel, values }, 0, EXCESS.leastIsland)
  return [
    { ...candidate, kernel: even, finish: 'evened' },
    { ...candidate, kernel: thinned(even, EXCESS.sigma), finish: 'thinned' },
  ]
}
