import type { KnownKernelSpec } from '../../../contract/kernel-spec'
import type { Kernel } from '../../../contract/raster'
import { buildKernel } from '../../operators/kernels'
import { axesOf, IDENTITY } from '../kernel-shape'
import { SWEEP_LENGTH } from '../map/roll'
import type { Tick } from './shake'
import type { SpectrumModel } from '../spectrum/spectrum-model'

type Motion = Extract<KnownKernelSpec, { type: 'motion' }>
interface Offset {
  x: number
  y: number
}

/** In pixels: the size that the map expects, and the largest extent allowed. */
interface Range {
  expected: number
  most: number
}

/** A round blur is looked for within this factor of the map's size. */
const LEEWAY = 1.7
const RADIUS = { least: 1.2, step: 1.06 }
const SIGMA = { least: 0.5, step: 1.3 }
const LENGTH = { least: 2.5, most: 80 }
const ECHOES = 6
/** A guess's length is tried at these multiples. */
const STRETCHES = [0.8, 0.9, 1, 1.15]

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

/** The best width of a round blur: a scan by the given step, as the misfit has many minima, then a descent. */
function fitWidth(misfit: (width: number) => number, range: Range, limits: typeof RADIUS, tick: Tick): number {
  const most = Math.max(limits.least, Math.min(range.most, range.expected * LEEWAY))
  const least = Math.max(limits.least, most / LEEWAY ** 2)
  const cost = ([width]: number[]): number => (width < least || width > most ? Infinity : misfit(width))
  let best = { width: least, value: Infinity }
  for (let width = least; width <= most; width *= limits.step) {
    tick()
    const value = cost([width])
    if (value < best.value) best = { width, value }
  }
  return rounded(descend(cost, [best.width], ((limits.step - 1) / 2) * best.width, best.width / 100).point[0], 2)
}

/** The disk whose dark rings fit the spectrum best. */
export function fitDisk(model: SpectrumModel, { expected, most }: Range, tick: Tick): KnownKernelSpec {
  const misfit = (radius: number): number => model.misfit(buildKernel({ type: 'disk', radius }))
  return { type: 'disk', radius: fitWidth(misfit, { expected: 2 * expected, most: most / 2 }, RADIUS, tick) }
}

/** The Gaussian whose roll-off fits the spectrum best, beyond what a sharp photograph has of itself. */
export function fitGaussian(model: SpectrumModel, { expected, most }: Range, tick: Tick): KnownKernelSpec {
  const misfit = (sigma: number): number => model.misfit(buildKernel({ type: 'gaussian', sigma }))
  return { type: 'gaussian', sigma: fitWidth(misfit, { expected, most: most / 6 }, SIGMA, tick) }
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
      if (length < LENGTH.least || length > size) continue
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

/** The straight motion, at most `most` pixels long, whose dark stripes fit the spectrum best. It may be like a `guess`. */
export function fitMotion(model: SpectrumModel, most: number, guesses: Kernel[], tick: Tick): Motion {
  const size = Math.floor(Math.min(most, LENGTH.most))
  const cost = (offset: number[]): number => {
    tick()
    const motion = motionOf(offset)
    return motion.length < LENGTH.least || motion.length > size ? Infinity : model.misfit(buildKernel(motion))
  }
  const chords = guesses.map(axesOf).flatMap((axes) =>
    STRETCHES.map((stretch) => {
      const length = Math.max(LENGTH.least + 0.1, Math.min(size - 0.1, stretch * SWEEP_LENGTH * axes.size))
      return [length * Math.cos(axes.angle), length * Math.sin(axes.angle)]
    }),
  )
  const byValue = (a: { value: number }, b: { value: number }): number => a.value - b.value
  // An echo lies on its minimum already, and a chord only near one, so each kind has a descent.
  const [best] = [chords, echoesOf(model, size).map(({ x, y }) => [x, y])]
    .flatMap((points) =>
      points
        .map((point) => ({ point, value: cost(point) }))
        .sort(byValue)
        .slice(0, 1),
    )
    .map(({ point }) => descend(cost, point, 1, 0.5))
    .sort(byValue)
  return motionOf(descend(cost, best.point, 0.25, 0.12).point)
}
