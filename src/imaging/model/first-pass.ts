import { hasHeadStart } from './automatic'
import type { Address } from '../engine/engine'
import type { Grid } from '../engine/grid'
import type { Plan } from './plan'
import { HaarPrior } from './haar-prior'
import { headStart, type TvModel } from './head-start'
import { ImageProblem } from './image-problem'
import type { Model, Objective } from './objectives'
import { TvPrior } from './tv-prior'

/** One convex problem for the solver. A restoration is one pass, or several under `--quality best`. */
export interface Pass {
  problem: ImageProblem
  iterations: number
  tolerance: number
  /** The picture that it starts from is already near its optimum. */
  warmStart: boolean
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
  const warmStart = hasHeadStart(settings) && iterations > 0 && blend.lambda > 0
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
