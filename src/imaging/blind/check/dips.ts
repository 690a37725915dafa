import { TAIL } from '../spectrum/whittle'

/** A frequency that the kernel all but wipes out. */
export interface Dip {
  /** The picture's power here, and its mean at nearby frequencies. */
  power: number
  level: number
  /** |K|² here, as a share of its mean nearby. */
  depth: number
  /** The power of white noise with variance 1. */
  white: number
}

interface Reading {
  /** How far the kernel's transfer function is off, as a share of its size at nearby frequencies. */
  error: number
  noise: number
}

interface Weighed extends Reading {
  /** The misfit and what the reading is charged, in nats. */
  cost: number
}

export interface DipFindings extends Reading {
  /** The picture has none of the kernel's dips, so this is not its blur. */
  isForeign: boolean
}

const ERRORS = [0, 0.02, 0.03, 0.05, 0.07, 0.1, 0.14, 0.2, 0.3]
/** A kernel that is off by this may be off by any amount. */
export const LARGEST_ERROR = ERRORS[ERRORS.length - 1]
const NOISE_STEP = Math.SQRT2
const STEPS_UP = 4
/** Where the level is under this share of the noise, a dip tells nothing. */
const FAINTEST = 0.5
const MOST_DIPS = 4000
/** In nats: what any error must explain better than none, and each step of the noise than the one before. */
const LEAST_EVIDENCE = { error: 3, noise: 10 }
/** In nats: how much better no dips at all must explain the picture than the kernel with any error. */
const DISPROOF = 30
/** A reading that gains this share of what the best one gains is as good. */
const NEARLY = 0.85

/** What is expected in a dip at best: the kernel's error, and the noise's variance as a multiple of that measured. */
const FILLING = { error: 0.05, noise: 2, least: 1e-6 }

/** Minus Whittle's log-likelihood. What of the level is not noise goes through the kernel. */
function misfit(dips: Dip[], { error, noise }: Reading): number {
  let [sum, expectations, excesses] = [0, 1, 1]
  for (let i = 0; i < dips.length; i++) {
    const { power, level, depth, white } = dips[i]
    const floor = Math.min(level, noise * noise * white)
    const expected = (level - floor) * (depth + error * error) + floor
    expectations *= expected
    excesses *= 1 + power / (expected * TAIL)
    // One logarithm serves for as many factors as cannot underflow.
    if (i % 12 > 0 && i < dips.length - 1) continue
    sum += Math.log(expectations) + (TAIL + 1) * Math.log(excesses)
    expectations = excesses = 1
  }
  return sum
}

/** The mean logarithm of the dips' power over what a nearly exact kernel and the noise would leave there; 0 of none. */
export function fillingOf(dips: Dip[], noise: number): number {
  const logarithms = dips.map(({ power, level, depth, white }) => {
    const expected = Math.abs(level) * (depth + FILLING.error ** 2) + FILLING.noise * noise * noise * white
    return Math.log(Math.abs(power) / expected + FILLING.least)
  })
  return logarithms.reduce((sum, value) => sum + value, 0) / dips.length || 0
}

/** The likeliest error at this noise, and its misfit in nats. `weight` is how many frequencies a dip stands for. */
function bestAt(dips: Dip[], weight: number, noise: number): Weighed {
  const exact = { error: 0, noise, cost: weight * misfit(dips, { error: 0, noise }) }
  let best = exact
  for (const error of ERRORS.slice(1)) {
    const cost = weight * misfit(dips, { error, noise })
    if (!(cost < best.cost)) break
    best = { error, noise, cost }
  }
  return best.cost + LEAST_EVIDENCE.error < exact.cost ? { ...best, cost: best.cost + LEAST_EVIDENCE.error } : exact
}

/** The best reading over all levels of noise from `leastNoise` up; `asMeasured` is that at the measured one. */
function withBestNoise(dips: Dip[], weight: number, asMeasured: Weighed, leastNoise: number): Weighed {
  const measured = asMeasured.noise
  let best = asMeasured
  const improves = (steps: number): boolean => {
    const next = bestAt(dips, weight, measured * NOISE_STEP ** steps)
    next.cost += Math.abs(steps) * LEAST_EVIDENCE.noise
    if (next.cost < best.cost) best = next
    return best === next
  }
  // Upwards, an error of the kernel can explain the first steps nearly as well, so all are tried.
  for (let steps = 1; steps <= STEPS_UP; steps++) improves(steps)
  for (let steps = -1; measured * NOISE_STEP ** steps >= leastNoise && improves(steps);) steps--
  return best
}

/**
 * Under the true kernel, dips hold only noise. If they hold more, the kernel is off, or the noise is louder at these
 * frequencies than where it was measured. If they hold less, fine detail was taken for noise.
 * `windows` is how many the powers are means of. With no `leastNoise`, the noise stays as it is.
 */
export function readDips(all: Dip[], windows: number, measured: number, leastNoise?: number): DipFindings {
  const telling = all.filter(({ level, white }) => level > FAINTEST * measured ** 2 * white)
  const stride = Math.ceil(telling.length / MOST_DIPS)
  const dips = telling.filter((_, i) => i % stride === 0)
  const weight = windows * stride
  const asMeasured = bestAt(dips, weight, measured)
  const best = withBestNoise(dips, weight, asMeasured, leastNoise ?? measured)
  const isForeign = weight * misfit(dips, { error: 0, noise: Infinity }) + DISPROOF < best.cost
  const finding = ({ error, noise }: Reading): DipFindings => ({ error, noise, isForeign })
  if (isForeign || leastNoise === undefined) return finding(asMeasured)
  // The search overshoots downwards by about a step.
  if (best.noise <= measured) return finding({ ...best, noise: Math.min(measured, NOISE_STEP * best.noise) })

  // Where louder noise and a wrong kernel could each fill the dips, they share the blame: noise alone would leave echoes.
  const halfway = bestAt(dips, weight, Math.sqrt(best.noise * measured))
  const plain = weight * misfit(dips, { error: 0, noise: measured })
  return finding(halfway.error > 0 && plain - halfway.cost > NEARLY * (plain - best.cost) ? halfway : best)
}
