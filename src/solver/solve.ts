import type { RunStatus, Trace, Warning } from '../contract/report'
import { Iteration, type IterationOptions } from './iteration'
import { Monitor } from './monitor'
import type { Problem } from './problem'

export interface SolveOptions<Point> extends IterationOptions {
  iterations: number
  /** ε: stop once the largest entry of z^k − y^k is below it. With 0 a run goes to the cap, stalled or not. */
  tolerance: number
  /** A stop of the caller's own, asked after every iteration in place of the tolerance. */
  hasConverged?: (state: Iteration<Point>) => boolean
  /** The start is meant to be near the optimum, so finding it there is no news. */
  warmStart?: boolean
  /** Sit out a stall while the rejected candidates stay below the start: it may be one long swing of the momentum. */
  patient?: boolean
  cancelled?: () => boolean
  /** Called with x^k and the trace up to it, from k = 0. */
  onIterate?: (point: Point, trace: Trace) => void
}

export interface Solution<Point> {
  /** The last iterate; of a run that diverged, the best. */
  point: Point
  status: RunStatus
  trace: Trace
  warnings: Warning[]
  /** ℓ at the end. */
  ell: number
}

/** Runs a method from `start`, which it takes over, and says why it stopped. */
export function solve<Point>(problem: Problem<Point>, start: Point, options: SolveOptions<Point>): Solution<Point> {
  const state = new Iteration(problem, start, options)
  const monitor = new Monitor(state.values, problem.epsilon)
  const best = new BestIterate(problem)
  if (!options.backtracking && options.ell < (problem.lipschitz ?? 0)) monitor.warnings.add('ell-below-l', 0, 1)
  options.onIterate?.(state.current, monitor.trace)

  const isSwinging = (): boolean => !!options.patient && monitor.progressOf(state.candidateValues) >= 0

  const { hasConverged = ({ step }) => step < options.tolerance } = options
  const mayStop = options.tolerance > 0 || options.hasConverged !== undefined

  let status: RunStatus | undefined
  for (let k = 1; k <= options.iterations && !status; k++) {
    if (options.cancelled?.()) {
      status = 'cancelled'
      break
    }
    state.advance(k === 1 || options.tolerance > 0)
    monitor.record(state.candidateValues, state.accepted, state.subproblem.weights[0])
    if (state.accepted) best.follow(monitor.progressOf(state.values), state.other)
    options.onIterate?.(state.current, monitor.trace)

    const isConverged = hasConverged(state)
    const isStill = isConverged || (!options.hasConverged && state.step < 8 * problem.epsilon)
    if (k === 1 && !options.warmStart && isStill) {
      const { weights } = state.subproblem
      monitor.warnings.add('start-optimal', 1, weights.indexOf(Math.max(...weights)) + 1)
    }
    if (monitor.diverged) status = 'diverged'
    else if (isConverged && state.candidateValues.every(Number.isFinite)) status = 'converged'
    else if (monitor.stalled && mayStop && !isSwinging()) status = 'stalled'
  }

  return {
    point: status === 'diverged' ? best.point : state.current,
    status: status ?? (monitor.stalled ? 'stalled' : 'max-iterations'),
    trace: monitor.trace,
    warnings: monitor.warnings.list(),
    ell: state.subproblem.ell,
  }
}

/** Keeps the best iterate of a run, copying it only when the run steps away from it. */
class BestIterate<Point> {
  readonly point: Point
  private progress = 0
  private isCurrent = true

  constructor(private readonly problem: Problem<Point>) {
    this.point = problem.createPoint()
  }

  follow(progress: number, previous: Point): void {
    const improved = progress >= this.progress
    if (improved) this.progress = progress
    else if (this.isCurrent) this.problem.copy(this.point, previous)
    this.isCurrent = improved
  }
}
