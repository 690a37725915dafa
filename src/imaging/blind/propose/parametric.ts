import type { KnownKernelSpec } from '../../../contract/kernel-spec'
import type { Kernel } from '../../../contract/raster'
import { buildKernel } from '../../operators/kernels'
import { IDENTITY, momentsOf } from '../kernel-shape'
import type { Tick } from './shake'
import type { SpectrumModel } from '../spectrum/spectrum-model'

type Motion = Extract<KnownKernelSpec, { type: 'motion' }>
interface Offset {
  x: number
  y: number
}

const LEAST_RADIUS = 1.2
const RADIUS_STEP = 1.06
const LEAST_SIGMA = 0.5
/** Wider blurs are fitted on a smaller copy of the scene. */
const LARGEST_RADIUS = 40
const LARGEST_SIGMA = 10
const SIGMA_STEP = 1.3
const LEAST_LENGTH = 2.5
/** Short motions leave no echo of their own, so these lengths are tried in every direction. */
const SHORT_LENGTHS = [4, 7]
const SHORT_DIRECTIONS = 8
const ECHOES = 6
const MOTIONS_REFINED = 2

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

/** The best width of a round blur: a scan by the given ratio, as the misfit has many minima, then a descent. */
function fitWidth(misfit: (width: number) => number, least: number, most: number, ratio: number, tick: Tick): number {
  const cost = ([width]: number[]): number => (width < least || width > most ? Infinity : misfit(width))
  let best = { width: least, value: Infinity }
  for (let width = least; width <= most; width *= ratio) {
    tick(Math.log(width / least) / Math.log((ratio * most) / least))
    const value = cost([width])
    if (value < best.value) best = { width, value }
  }
  return rounded(descend(cost, [best.width], ((ratio - 1) / 2) * best.width, best.width / 200).point[0], 2)
}

/** The disk, at most `size` pixels wide, whose dark rings fit the spectrum best. */
export function fitDisk(model: SpectrumModel, size: number, tick: Tick): KnownKernelSpec {
  const misfit = (radius: number): number => model.misfit(buildKernel({ type: 'disk', radius }))
  return { type: 'disk', radius: fitWidth(misfit, LEAST_RADIUS, Math.min(LARGEST_RADIUS, size / 2), RADIUS_STEP, tick) }
}

/** The Gaussian whose roll-off fits the spectrum best, beyond what a sharp photograph has of itself. */
export function fitGaussian(model: SpectrumModel, size: number, tick: Tick): KnownKernelSpec {
  const misfit = (sigma: number): number => model.misfit(buildKernel({ type: 'gaussian', sigma }))
  return { type: 'gaussian', sigma: fitWidth(misfit, LEAST_SIGMA, Math.min(LARGEST_SIGMA, size / 6), SIGMA_STEP, tick) }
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

/** The straight motion with a kernel's length and direction. */
function chordOf(kernel: Kernel): number[] {
  const { xx, xy, yy } = momentsOf(kernel)
  const angle = Math.atan2(2 * xy, xx - yy) / 2
  const length = Math.sqrt(12 * Math.hypot(xx - yy, 2 * xy))
  return [length * Math.cos(angle), length * Math.sin(angle)]
}

/** The straight motion, at most `size` pixels long, whose dark stripes fit the spectrum best. One start is like `rival`. */
export function fitMotion(model: SpectrumModel, size: number, tick: Tick, rival: Kernel): Motion {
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
  const [best] = [chordOf(rival), ...short, ...echoesOf(model, size).map(({ x, y }) => [x, y])]
    .map((point) => ({ point, value: cost(point) }))
    .sort(byValue)
    .slice(0, MOTIONS_REFINED)
    .map(({ point }) => descend(cost, point, 1, 0.5))
    .sort(byValue)
  return motionOf(descend(cost, best.point, 0.25, 0.06).point)
}
