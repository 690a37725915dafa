import type { KnownKernelSpec } from '../../contract/kernel-spec'
import type { Kernel } from '../../contract/raster'
import { buildKernel } from '../kernels'
import { IDENTITY, likeness, spreadOf } from './kernel-shape'
import type { Tick } from './shake'
import type { SpectrumModel } from './spectrum-model'

type Disk = Extract<KnownKernelSpec, { type: 'disk' }>
type Motion = Extract<KnownKernelSpec, { type: 'motion' }>
interface Offset {
  x: number
  y: number
}

const LEAST_RADIUS = 1.2
const RADIUS_STEP = 1.06
const LEAST_LENGTH = 2.5
/** Short motions leave no echo of their own, so these lengths are tried in every direction. */
const SHORT_LENGTHS = [4, 7]
const SHORT_DIRECTIONS = 8
const ECHOES = 6
const MOTIONS_REFINED = 2
/** The σ of the edges in a sharp photograph, in pixels. A free-form kernel includes it. */
const NATURAL_SOFTNESS = 0.5
const LEAST_SIGMA = 0.3

const rounded = (value: number, digits: number): number => Number(value.toFixed(digits))

/** Compass search from `start`, with steps that halve from `step` down to `finest`. */
function descend(
  cost: (point: number[]) => number,
  start: number[],
  step: number,
  finest: number,
): { point: number[]; value: number } {
  const known = new Map<string, number>()
  const assess = (point: number[]): { point: number[]; value: number } => {
    const key = point.map((value) => value.toFixed(4)).join()
    const value = known.get(key) ?? cost(point)
    known.set(key, value)
    return { point, value }
  }
  let best = assess(start)
  while (step >= finest) {
    const before = best
    for (const axis of start.keys()) {
      for (const move of [step, -step]) {
        const trial = assess(best.point.map((value, i) => (i === axis ? value + move : value)))
        if (trial.value < best.value) best = trial
      }
    }
    if (best === before) step /= 2
  }
  return best
}

/** The disk, at most `size` pixels wide, whose dark rings fit the spectrum best. */
export function fitDisk(model: SpectrumModel, size: number, tick: Tick): Disk {
  const largest = Math.max(LEAST_RADIUS, size / 2)
  const cost = ([radius]: number[]): number => {
    tick(Math.log(radius) / Math.log(2 * largest))
    return radius < LEAST_RADIUS || radius > largest ? Infinity : model.misfit(buildKernel({ type: 'disk', radius }))
  }
  let best = { radius: LEAST_RADIUS, value: Infinity }
  for (let radius = LEAST_RADIUS; radius <= largest; radius *= RADIUS_STEP) {
    const value = cost([radius])
    if (value < best.value) best = { radius, value }
  }
  const [radius] = descend(cost, [best.radius], 0.03 * best.radius, 0.005 * best.radius).point
  return { type: 'disk', radius: rounded(radius, 2) }
}

/** A straight motion gives each edge a negative echo where the motion ends: the deepest dips of the cepstrum. */
function echoesOf(model: SpectrumModel, size: number): Offset[] {
  const { width, values } = model.periodogram.lagsOf(model.residuals(IDENTITY), {
    width: 2 * size + 3,
    height: 2 * size + 3,
  })
  const at = (x: number, y: number): number => values[(values.length >> 1) + y * width + x]
  const dips: (Offset & { depth: number })[] = []
  for (let y = 0; y <= size; y++) {
    for (let x = y === 0 ? 0 : -size; x <= size; x++) {
      const [depth, length] = [at(x, y), Math.hypot(x, y)]
      if (length < LEAST_LENGTH || length > size) continue
      if (depth < Math.min(0, at(x - 1, y), at(x + 1, y), at(x, y - 1), at(x, y + 1)))
        dips.push({ x, y, depth: depth * length ** 0.25 })
    }
  }
  return dips.sort((a, b) => a.depth - b.depth).slice(0, ECHOES)
}

function motionOf([x, y]: number[]): Motion {
  const degrees = (Math.atan2(-y, x) * 180) / Math.PI
  return { type: 'motion', length: rounded(Math.hypot(x, y), 2), angle: rounded(rounded(degrees + 360, 1) % 180, 1) }
}

/** The straight motion, at most `size` pixels long, whose dark stripes fit the spectrum best. */
export function fitMotion(model: SpectrumModel, size: number, tick: Tick): Motion {
  let trials = 0
  const cost = (offset: number[]): number => {
    tick(1 - 0.98 ** trials++)
    const motion = motionOf(offset)
    return motion.length < LEAST_LENGTH || motion.length > size ? Infinity : model.misfit(buildKernel(motion))
  }
  const short = SHORT_LENGTHS.flatMap((length) =>
    Array.from({ length: SHORT_DIRECTIONS }, (_, i) => {
      const angle = (Math.PI * i) / SHORT_DIRECTIONS
      return [Math.cos(angle), Math.sin(angle)].map((part) => part * Math.min(length, size - 0.1))
    }),
  )
  const byValue = (a: { value: number }, b: { value: number }): number => a.value - b.value
  const [best] = [...short, ...echoesOf(model, size).map(({ x, y }) => [x, y])]
    .map((point) => ({ point, value: cost(point) }))
    .sort(byValue)
    .slice(0, MOTIONS_REFINED)
    .map(({ point }) => descend(cost, point, 1, 0.5))
    .sort(byValue)
  return motionOf(descend(cost, best.point, 0.25, 0.06).point)
}

/** The Gaussian most like a free-form kernel. The spectrum cannot give it: a Gaussian has no dips. */
export function fitGaussian(kernel: Kernel): KnownKernelSpec {
  const start = Math.max(LEAST_SIGMA, spreadOf(kernel) / 2)
  const cost = ([sigma]: number[]): number =>
    sigma < LEAST_SIGMA ? Infinity : -likeness(kernel, buildKernel({ type: 'gaussian', sigma }))
  const [seen] = descend(cost, [start], start / 4, start / 100).point
  return {
    type: 'gaussian',
    sigma: rounded(Math.sqrt(Math.max(LEAST_SIGMA ** 2, seen ** 2 - NATURAL_SOFTNESS ** 2)), 2),
  }
}
