import { subscript } from '../contract/lab/notation'
import type { DenseProblem } from './dense-problem'
import { solve, type Solution, type SolveOptions } from './solve'
import { Stationarity } from './stationarity'
import { withGeneralAdvice } from './warnings'

/** An objective below this has no minimum, and overflow is near. */
const BOTTOMLESS = -1e100

export interface DenseOptions extends Omit<SolveOptions<Float64Array>, 'tolerance'> {
  /** A number is the paper's ε. Auto stops on `Stationarity`. */
  tolerance: number | 'auto'
}

export interface DenseSolution extends Solution<Float64Array> {
  /** F_i(point) */
  values: number[]
}

export function valuesAt(problem: DenseProblem, x: Float64Array): number[] {
  const [smooth, penalties] = [new Float64Array(problem.objectiveCount), new Float64Array(problem.objectiveCount)]
  problem.smooth(x, smooth)
  problem.nonsmooth(x, penalties)
  return Array.from(smooth, (value, i) => value + penalties[i])
}

/** `solve` for a problem that a user states: it may be ill-conditioned or have no minimum, and its warnings speak of no picture. */
export function solveDense(
  problem: DenseProblem,
  start: Float64Array,
  { tolerance, ...options }: DenseOptions,
): DenseSolution {
  let fallen = 0
  const stationarity = new Stationarity(problem)
  const solution = solve(problem, start.slice(), {
    ...options,
    ...(tolerance === 'auto'
      ? { tolerance: 0, hasConverged: (state) => stationarity.isReached(state) }
      : { tolerance }),
    patient: true,
    cancelled: () => fallen > 0 || options.cancelled?.() === true,
    onIterate(point, trace) {
      fallen = trace.objectives.at(-1)!.findIndex((value) => value < BOTTOMLESS) + 1
      options.onIterate?.(point, trace)
    },
  })
  // Rejections that ended by themselves were a swing of the momentum.
  const warnings = solution.warnings
    .filter(({ kind }) => kind !== 'stalled' || solution.status === 'stalled')
    .map(withGeneralAdvice)
  if (fallen > 0) {
    const iteration = solution.trace.objectives.length - 1
    const message = `Diverged: F${subscript(fallen)} fell without limit by iteration ${iteration}. Give the variables bounds.`
    warnings.push({ kind: 'diverged', iteration, objective: fallen, count: 1, message })
  }
  const status = fallen > 0 ? 'diverged' : solution.status
  return { ...solution, status, warnings, values: valuesAt(problem, solution.point) }
}
