import type { Address } from '../engine'
import type { Grid } from '../grid'
import type { Plan } from '../plan'
import { HaarPrior } from './haar-prior'
import { headStart, type TvModel } from './head-start'
import { ImageProblem } from './image-problem'
import type { Model, Objective } from './objectives'
import { PATCH_SIDE, PatchTerm } from './patch-term'
import { Preconditioner } from './preconditioner'
import { NoPrior } from './prior'
import { TvPrior } from './tv-prior'

const env = (name: string, value: number): number => Number(process.env[name] ?? value)

/** One convex problem for the solver. A restoration is one pass, or several under `--quality best`. */
export interface Pass {
  problem: ImageProblem
  iterations: number
  tolerance: number
  /** The picture that it starts from is already near its optimum. */
  warmStart: boolean
}

const REFINEMENTS = env('PASSES', 3)

export function refinementCount({ settings }: Plan): number {
  return settings.quality === 'best' && settings.iterations > 0 ? REFINEMENTS : 0
}

export function canRefine(grid: Grid): boolean {
  return Math.min(grid.width, grid.height) >= 2 * PATCH_SIDE
}

/** The pass with the chosen prior. It may move `picture` to a better start. */
export function firstPass(
  grid: Grid,
  plan: Plan,
  { objectives }: Model,
  picture: Address,
  cancelled: () => boolean,
): Pass {
  const { settings } = plan
  const { iterations, tolerance } = settings
  const sums = objectives.map(({ terms }) => terms)
  const lambdas = objectives.map(({ lambda }) => lambda)
  if (settings.prior === 'haar') {
    const prior = new HaarPrior(
      grid,
      settings.levels,
      lambdas,
      objectives.map(({ shifted }) => shifted),
    )
    return { problem: new ImageProblem(grid, sums, prior), iterations, tolerance, warmStart: false }
  }
  const prior = new TvPrior(grid, lambdas, settings)
  const blend = blendOf(objectives, settings.balance, plan.contrast)
  const warmStart =
    settings.acceleration === 'on' && settings.boundary === 'unknown' && iterations > 0 && blend.lambda > 0
  if (warmStart) headStart(grid, picture, prior.dual, blend, cancelled)
  return { problem: new ImageProblem(grid, sums, prior), iterations, tolerance, warmStart }
}

/** balance·F₁ + (1 − balance)·F₂, whose minimiser is a Pareto point. */
function blendOf(objectives: Objective[], balance: number, contrast: number): TvModel {
  const blend: TvModel = { terms: [], lambda: 0, contrast }
  objectives.forEach(({ terms, lambda }, index) => {
    const weight = objectives.length === 1 ? 1 : [balance, 1 - balance][index]
    blend.lambda += weight * lambda
    for (const { term, scale } of weight > 0 ? terms : []) {
      const known = blend.terms.find((part) => part.term === term)
      if (known) known.scale += weight * scale
      else blend.terms.push({ term, scale: weight * scale })
    }
  })
  return blend
}

/** A pass in which a non-local quadratic prior, fitted to `picture`, takes the first prior's place. */
export function refinementPass(grid: Grid, plan: Plan, { objectives }: Model, picture: Address, index: number): Pass {
  const { settings, assumedNoise, contrast } = plan
  const last = index === REFINEMENTS - 1
  const floor =
    env('FLOOR', 0.02) *
    (assumedNoise / 0.01) ** env('FP', 0.3) *
    (contrast / 0.03) ** env('FC', 0) *
    env('DECAY', 1) ** (REFINEMENTS - 1 - index)
  const floors = [1, env('CF', 1), env('CF', 1)].map((share) => share * floor)
  const patches = {
    term: new PatchTerm(grid, picture, floors, 2 * index + (index >> 1)),
    scale:
      (last ? env('AL', env('ALPHA', 1)) : env('ALPHA', 1)) *
      (assumedNoise / floor) ** 2 *
      (assumedNoise / 0.01) ** env('AP', 0),
  }
  const sums = objectives.map(({ terms, lambda }) => (lambda > 0 ? [...terms, patches] : terms))
  const preconditioner = settings.boundary === 'unknown' ? new Preconditioner(grid, sums) : undefined
  return {
    problem: new ImageProblem(grid, sums, new NoPrior(grid), preconditioner),
    iterations: Math.min(settings.iterations, env('PI', 12)),
    tolerance: env('PT', 0),
    warmStart: true,
  }
}
