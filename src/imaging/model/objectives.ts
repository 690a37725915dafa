import type { Kernel, Raster } from '../../contract/raster'
import { toOpponent } from '../camera/colour'
import type { Address } from '../engine/engine'
import type { Frame } from './frame'
import { LAPLACIAN } from '../operators/kernels'
import type { Plan } from './plan'
import { DataTerm, type Observation } from './data-term'

/** The second prior is λ‖Δu‖² / (2 · this · contrast): it spares gentle shading, and costs more than TV at sharp edges. */
const CURVATURE_SCALE = 30

/** One objective: Σ scale·term + lambda·prior + shifted·‖x − 1‖₁. */
export interface Objective {
  terms: { term: DataTerm; scale: number }[]
  lambda: number
  shifted: number
}

export interface Model {
  objectives: Objective[]
  /** The observed picture, in the colours that are solved in. */
  start: Address
  opponent: boolean
}

/** States the objectives that the settings ask for, on one frame. */
export function buildModel(frame: Frame, plan: Plan, observed: Raster, secondExposure?: Raster): Model {
  const { grid } = frame
  const { settings, kernel, secondKernel = kernel } = plan
  const { lambda } = settings
  // The Haar model stays as the paper has it: channel by channel, and every sample taken at its word.
  const isPaper = settings.prior === 'haar' && settings.quality === 'standard'
  const opponent = grid.channels === 3 && !isPaper
  const observe = (image: Raster): Observation =>
    observationOf(frame, image, isPaper ? Infinity : plan.ceiling, opponent)
  const termOf = (blur: Kernel, data: Observation, leeway?: Kernel): DataTerm =>
    new DataTerm(grid, blur, frame.extension, data, leeway)

  const observation = observe(observed)
  const fit = { term: termOf(kernel, observation, plan.leeway), scale: 1 }
  const objectives: Objective[] = [{ terms: [fit], lambda, shifted: 0 }]
  if (settings.second === 'shifted-l1') {
    objectives.push({ terms: [], lambda: 0, shifted: lambda })
  } else if (settings.second === 'kernel') {
    objectives.push({ terms: [{ term: termOf(secondKernel, observation, plan.leeway), scale: 1 }], lambda, shifted: 0 })
  } else if (settings.second === 'exposure' && secondExposure) {
    const scale = exposureScale(settings.noise, settings.secondNoise)
    objectives.push({ terms: [{ term: termOf(secondKernel, observe(secondExposure)), scale }], lambda, shifted: 0 })
  } else if (settings.second === 'prior') {
    const flat = { values: grid.allocate(), weight: observation.weight, ceiling: Infinity, needsRgb: false }
    const smoothness = { term: termOf(LAPLACIAN, flat), scale: lambda / (2 * CURVATURE_SCALE * plan.contrast) }
    objectives.push({ terms: [fit, smoothness], lambda: 0, shifted: 0 })
  }

  const start = grid.allocate()
  grid.engine.copy(start, observation.values, grid.length)
  if (observation.needsRgb) toOpponent(grid, start)
  return { objectives, start, opponent }
}

/** The ratio of the noise variances, kept finite when a noise is given as zero. */
function exposureScale(noise: number, secondNoise: number): number {
  const least = 1e-3 * Math.max(noise, secondNoise, Number.EPSILON)
  return (Math.max(noise, least) / Math.max(secondNoise, least)) ** 2
}

function observationOf(frame: Frame, image: Raster, ceiling: number, opponent: boolean): Observation {
  const { grid } = frame
  const values = frame.place(image)
  const weight = frame.weigh(image)
  const clipped = grid.engine.simd.largest(values, grid.length) >= ceiling
  if (opponent && !clipped) toOpponent(grid, values)
  return { values, weight, ceiling: clipped ? ceiling : Infinity, needsRgb: opponent && clipped }
}
