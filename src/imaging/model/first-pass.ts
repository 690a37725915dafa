import type { DataTerm } from './data-term'
import type { Address } from '../engine/engine'
import type { Grid } from '../engine/grid'
import type { Plan } from './plan'
import { HaarPrior } from './haar-prior'
import { headStart, type TvModel } from './head-start'
import { ImageProblem } from './image-problem'
import type { Model, Objective } from './objectives'
import { TvPrior } from './tv-prior'

/** One convex problem for the solver. A restoration is one pass, or two with the network. */
export interface Pass {
  problem: ImageProblem
  iterations: number
  tolerance: number
  /** The picture that it starts from is already near its optimum. */
  warmStart: boolean
  /** The objectives on the way there. */
  headStart?: number[][]
}

/** The pass with the chosen prior. It may move `picture` to a better start. */
export function firstPass(grid: Grid, plan: Plan, model: Model, picture: Address, cancelled: () => boolean): Pass {
  const { settings } = plan
  const { objectives, floor, weights, fit } = model
  const { iterations } = settings
  // The heaviest sample shortens every step, and from afar that must not pass for having arrived.
  const tolerance = settings.tolerance / (plan.hasHeadStart ? 1 : Math.max(1, fit.heaviest))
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
  const prior = new TvPrior(grid, floor, weights, lambdas, settings)
  const blend = blendOf(objectives, settings.balance, plan.contrast)
  const trace =
    plan.hasHeadStart && blend.lambda > 0 ? tracedHeadStart(grid, model, picture, prior, blend, cancelled) : undefined
  floor.raise(picture)
  return {
    problem: new ImageProblem(grid, sums, prior, model.heed),
    iterations,
    tolerance,
    warmStart: !!trace,
    headStart: trace,
  }
}

/** Runs the head start, and returns the objectives at the observed image and before each step. */
function tracedHeadStart(
  grid: Grid,
  { objectives, colours, fit, hasPilot, hasHoles }: Model,
  picture: Address,
  prior: TvPrior,
  blend: TvModel,
  cancelled: () => boolean,
): number[][] {
  const { engine } = grid
  const objectivesAt = (u: Address, known = new Map<DataTerm, number>()): number[] => {
    const measure = (term: DataTerm): number =>
      engine.scoped(() => {
        const blurred = grid.allocate()
        term.map(blurred, u)
        return term.value(blurred)
      })
    const values = new Float64Array(objectives.length)
    prior.values(u, values)
    return objectives.map(({ terms }, i) =>
      terms.reduce((sum, { term, scale }) => sum + scale * (known.get(term) ?? measure(term)), values[i]),
    )
  }
  const trace: number[][] = []
  if (hasPilot) {
    engine.scoped(() => {
      const observed = grid.allocate()
      colours.fromRgb(observed, fit.observation.values)
      trace.push(objectivesAt(observed))
    })
  }
  headStart(grid, picture, prior, blend, {
    isSlow: hasPilot || hasHoles,
    cancelled,
    onStep: (known) => trace.push(objectivesAt(picture, known)),
  })
  return trace
}

/** balance·F₁ + (1 − balance) times the mean of the others, whose minimiser is a Pareto point. */
export function blendOf(objectives: Objective[], balance: number, contrast: number): TvModel {
  const blend: TvModel = { terms: [], lambda: 0, contrast }
  objectives.forEach(({ terms, lambda }, index) => {
    const weight = objectives.length === 1 ? 1 : index === 0 ? balance : (1 - balance) / (objectives.length - 1)
    blend.lambda += weight * lambda
    for (const { term, scale } of weight > 0 ? terms : []) {
      const known = blend.terms.find((part) => part.term === term)
      if (known) known.scale += weight * scale
      else blend.terms.push({ term, scale: weight * scale })
    }
  })
  return blend
}
