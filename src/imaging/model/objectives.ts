import type { Mask } from '../../contract/mask'
import type { Kernel, Raster } from '../../contract/raster'
import type { Address } from '../engine/engine'
import { createDefocus } from '../operators/defocus'
import { LAPLACIAN } from '../operators/kernels'
import { createVaryingBlur } from '../operators/varying-blur'
import { Colours } from './colours'
import { DataTerm, type Observation } from './data-term'
import { Floor, skyOf } from './floor'
import type { Frame } from './frame'
import { calmAroundLamps, distrustGlare } from './glare'
import { matchToFirst } from './matching'
import { observe } from './observation'
import { runPilot } from './pilot'
import type { Plan } from './plan'
import { colourBlur, uniformBlur, type Blur } from './scene-blur'
import { Subject } from './subject'
import { heedOf, smoothed, weighByBrightness } from './weights'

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
  colours: Colours
  /** The term of the observed image under its blur. */
  fit: DataTerm
  floor: Floor
  /** A plane: σ over the noise at each pixel's brightness, by which a prior weighs it. */
  weights: Address
  /** A plane: how surely the data see each pixel. Left out if they see all alike. */
  heed?: Address
  /** The observed picture or, if `hasPilot`, a rough restoration; in the colours that are solved in. */
  start: Address
  hasPilot: boolean
  /** Some pixels were not measured. */
  hasHoles: boolean
  /** The pilot ran, and the picture shows only points of light on an even sky. */
  hasBareSky: boolean
  subject?: Subject
}

/** Transparent where nothing was measured. */
export interface Exposures {
  observed: Raster
  /** Further shots, in the same frame. */
  shots?: Raster[]
  /** Roughly where a moving subject is, if nothing else was blurred. */
  outline?: Mask
}

/** States the objectives that the settings ask for, on one frame. */
export function buildModel(frame: Frame, plan: Plan, exposures: Exposures, cancelled: () => boolean): Model {
  const { grid, response, extension } = frame
  const { engine } = grid
  const { settings, noise, kernel } = plan
  const { lambda } = settings
  const colours = new Colours(grid, grid.channels === 3 && (settings.prior === 'tv' || settings.quality === 'best'))
  const blur = blurOf(frame, plan, colours)

  const start = grid.allocate()
  const weights = engine.allocate(grid.plane)
  engine.view(weights, grid.plane).fill(1)
  const { observation, isClipped } = observe(frame, plan, exposures.observed)
  const subject = exposures.outline && new Subject(frame, observation, exposures.outline, kernel, noise)
  const skies = engine.scoped(() => {
    if (settings.camera === 'off') return undefined
    const light = smoothed(grid, observation.values)
    return Array.from({ length: grid.channels }, (_, c) => skyOf(grid, grid.planeOf(light, c), noise))
  })
  const floor = new Floor(
    grid,
    skies?.map((sky) => sky.floor),
  )

  // The pilot knows no weights, and would take a sharp background for blurred.
  const allowsPilot = plan.hasHeadStart && !subject && !!skies
  const hasPilot = allowsPilot && (isClipped || skies.every((sky) => sky.isPlain))
  const hasBareSky = hasPilot && skies.every((sky) => sky.isBare)
  if (hasPilot) {
    runPilot(grid, start, blur, observation, { floors: floor.levels, noise }, cancelled)
    const lighting = { pilot: start, blur: blur.onRgb ?? blur, white: response.white, noise }
    distrustGlare(grid, observation.trust, lighting)
    calmAroundLamps(grid, lighting)
  } else engine.copy(start, observation.values, grid.length)
  const isUneven = hasPilot || (settings.camera === 'on' && !response.isEven)
  if (isUneven) weighByBrightness(grid, weights, start, response)
  colours.fromRgb(start, start)

  const termOf = (other: Kernel, data: Observation, leeway?: Kernel): DataTerm =>
    new DataTerm(grid, colours, uniformBlur(grid, other, extension), data, leeway)
  const fit = { term: new DataTerm(grid, colours, blur, observation, plan.leeway), scale: 1 }
  const secondKernel = plan.secondKernel ?? kernel
  const objectives: Objective[] = [{ terms: [fit], lambda, shifted: 0 }]
  exposures.shots?.forEach((image, index) => {
    const shot = plan.shots[index]
    const other = observe(frame, plan, image, shot).observation
    matchToFirst(frame, { ...plan, observation, blur }, { ...shot, observation: other })
    objectives.push({
      terms: [{ term: termOf(shot.kernel, other, shot.leeway), scale: shot.scale }],
      lambda,
      shifted: 0,
    })
  })
  if (settings.second === 'shifted-l1') {
    objectives.push({ terms: [], lambda: 0, shifted: lambda })
  } else if (settings.second === 'kernel') {
    objectives.push({ terms: [{ term: termOf(secondKernel, observation, plan.leeway), scale: 1 }], lambda, shifted: 0 })
  } else if (settings.second === 'prior') {
    const flat = { values: grid.allocate(), trust: frame.weigh(exposures.observed), limit: Infinity }
    grid.scale(flat.trust, flat.trust, weights)
    const smoothness = { term: termOf(LAPLACIAN, flat), scale: lambda / (2 * CURVATURE_SCALE * plan.contrast) }
    objectives.push({ terms: [fit, smoothness], lambda: 0, shifted: 0 })
  }
  const heed = isUneven ? heedOf(grid, fit.term) : undefined
  const hasHoles = exposures.observed.alpha?.includes(0) ?? false
  return { objectives, colours, fit: fit.term, floor, weights, heed, start, hasPilot, hasHoles, hasBareSky, subject }
}

function blurOf({ grid, extension, picture }: Frame, plan: Plan, colours: Colours): Blur {
  const { kernel, colourKernels, varying, defocus } = plan
  if (defocus) return createDefocus(grid, defocus, picture)
  if (varying) {
    const centre = { x: picture.x + varying.centre.x, y: picture.y + varying.centre.y }
    return createVaryingBlur(grid, { field: varying.field, area: picture, centre })
  }
  return colourKernels ? colourBlur(grid, colours, colourKernels, extension) : uniformBlur(grid, kernel, extension)
}
