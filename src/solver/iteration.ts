import type { Method } from '../contract/methods'
import { METHOD_RULES, type MethodRule } from './methods'
import type { Problem } from './problem'
import { Subproblem, type StepRule } from './subproblem'

export interface IterationOptions extends StepRule {
  method: Method
  /** Drop the momentum after a rejected step. Not in the paper. */
  restart?: boolean
}

/** The paper's Algorithm 2, one iteration per call of `advance`. PGM and FISTA are its cases that accept every step. */
export class Iteration<Point> {
  /** x^k and F(x^k) */
  current: Point
  readonly values: Float64Array
  /** x^(k−1), after an accepted step; z^k, after a rejected one. */
  other: Point
  /** F(z^k) */
  readonly candidateValues: Float64Array
  accepted = true
  /** The largest entry of z^k − y^k, if it was asked for. */
  step = Infinity
  readonly subproblem: Subproblem<Point>
  /** y^(k+1) */
  private readonly extrapolated: Point
  private t = 1
  private readonly rule: MethodRule

  /** Takes `start` over. */
  constructor(
    private readonly problem: Problem<Point>,
    start: Point,
    private readonly options: IterationOptions,
  ) {
    this.rule = METHOD_RULES[options.method]
    this.subproblem = new Subproblem(problem, options)
    this.current = start
    this.values = new Float64Array(problem.objectiveCount)
    problem.nonsmooth(start, this.values)
    this.candidateValues = new Float64Array(problem.objectiveCount)
    problem.smooth(start, this.candidateValues)
    this.candidateValues.forEach((smooth, i) => (this.values[i] += smooth))
    this.other = problem.createPoint()
    this.extrapolated = problem.createPoint()
    problem.copy(this.extrapolated, start)
  }

  advance(measureStep: boolean): void {
    const { problem, extrapolated, t, current: previous, other: candidate } = this

    // z^k = d_ℓ(x^(k−1), y^k)
    this.subproblem.solve(candidate, this.candidateValues, this.values, extrapolated)
    this.step = measureStep ? problem.largestChange(candidate, extrapolated) : Infinity

    // x^k = z^k or x^(k−1)
    this.accepted = this.rule.accepts(this.values, this.candidateValues)
    if (this.accepted) {
      this.current = candidate
      this.other = previous
      this.values.set(this.candidateValues)
    }

    // y^(k+1) = x^k + t_k / t_(k+1) · (z^k − x^k) + (t_k − 1) / t_(k+1) · (x^k − x^(k−1)); one of the terms is zero.
    this.t = (1 + Math.sqrt(1 + 4 * t * t)) / 2
    if (!this.rule.momentum || (this.options.restart && !this.accepted)) {
      this.t = 1
      problem.copy(extrapolated, this.current)
    } else if (this.accepted) {
      problem.interpolate(extrapolated, candidate, -(t - 1) / this.t, previous)
    } else {
      problem.interpolate(extrapolated, previous, t / this.t, candidate)
    }
  }
}
