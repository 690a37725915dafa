import type { Address } from '../engine/engine'
import type { Grid } from '../engine/grid'
import { finenessOf } from '../operators/kernels'
import type { Blur } from './scene-blur'
import type { Observation } from './data-term'

/** Steps go on, so many at a time, until they add less than this share to Σu²: until the lamps have gathered. */
const ROUND = { steps: 5, growth: 0.02 }
/** The cap is this over the kernel's mean squared frequency: a thin path gathers light faster than a disk does. */
const CAP = { times: 35, least: 25, most: 80 }
/** In σ: light this near the floor is mostly noise, and its ratios are damped. */
const DAMPING = 1
/** Keeps the pixels that hardly reach the picture from being divided by nothing. */
const LEAST_COVER = 1e-3

/**
 * Writes a first, rough restoration to `u`, in RGB, by accelerated Richardson-Lucy steps. They multiply, so they gather
 * a lamp a hundred times brighter than white into its point as fast as they sharpen a wall, and never ring under the
 * floor. Steps that add would take hundreds.
 */
export function runPilot(
  grid: Grid,
  u: Address,
  { kernels, onRgb, ...own }: Blur,
  { values, trust }: Observation,
  { floors, noise }: { floors: number[]; noise: number },
  cancelled: () => boolean,
): void {
  const { engine, length, plane } = grid
  const { simd } = engine
  const blur = onRgb ?? own
  const cap = Math.min(CAP.most, Math.max(CAP.least, CAP.times / finenessOf(kernels[0])))
  const tiny = 0.01 * noise
  engine.scoped(() => {
    const [observed, ahead, ratio, pull, cover] = Array.from({ length: 5 }, () => grid.allocate())
    const [lights, trusts, above, counted] = [values, trust, observed, ratio].map((image) => engine.view(image, length))
    floors.forEach((floor, c) => {
      for (let i = c * plane; i < (c + 1) * plane; i++) {
        above[i] = Math.max(tiny, lights[i] - floor)
        counted[i] = trusts[i] === 0 ? 0 : 1
      }
    })
    blur.adjoint(cover, ratio)
    const covers = engine.view(cover, length)
    for (let i = 0; i < length; i++) covers[i] = Math.abs(covers[i]) + LEAST_COVER
    engine.copy(u, observed, length)
    engine.copy(ahead, observed, length)

    for (let step = 1, energy = 0; step <= cap && !cancelled(); step++) {
      blur.forward(ratio, ahead)
      simd.lucyRatio(ratio, observed, trust, DAMPING * noise, length)
      blur.adjoint(pull, ratio)
      simd.lucyStep(u, ahead, pull, cover, step / (step + 3), tiny, length)
      if (step % ROUND.steps > 0) continue
      const before = energy
      energy = simd.dot(u, u, length)
      if (energy < (1 + ROUND.growth) * before) break
    }
    const result = engine.view(u, length)
    floors.forEach((floor, c) => {
      for (let i = c * plane; i < (c + 1) * plane; i++) result[i] += floor
    })
  })
}
