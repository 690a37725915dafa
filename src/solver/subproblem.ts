import { SimplexAscent } from './dual'
import type { Problem } from './problem'

export interface StepRule {
  /** ℓ; with backtracking, its first value. */
  ell: number
  /** Double ℓ until the subproblem's value bounds every objective's change. */
  backtracking?: boolean
  /** Round the dual weights to multiples of this, to study an inexact subproblem. */
  dualTolerance?: number
}

/** Sums of many rounded terms are good to about this many units in the last place. */
const ROUNDING_UNITS = 4
const MOST_DOUBLINGS = 200

/**
 * d_ℓ(x, y) = argmin_z max_i (⟨∇f_i(y), z − y⟩ + g_i(z) + f_i(y) − F_i(x)) + ℓ/2 ‖z − y‖².
 * For weights w on the simplex the inner minimum is a proximal step, and the terms under the max are the gradient of
 * the dual at w.
 */
export class Subproblem<Point> {
  ell: number
  /** The dual weights of the last solution. */
  readonly weights: Float64Array
  private readonly dual: SimplexAscent
  /** f_i(y) − F_i(x) */
  private readonly offsets: Float64Array
  private readonly penalties: Float64Array
  private readonly terms: Float64Array
  private z!: Point
  private y!: Point

  constructor(
    private readonly problem: Problem<Point>,
    private readonly rule: StepRule,
  ) {
    const count = problem.objectiveCount
    this.ell = rule.ell
    this.dual = new SimplexAscent(count, (weights, terms) => this.step(weights, terms))
    this.weights = this.dual.weights
    this.offsets = new Float64Array(count)
    this.penalties = new Float64Array(count)
    this.terms = new Float64Array(count)
  }

  /** Writes d_ℓ(x, y) to `z` and its objectives to `valuesAtZ`. Of x, only the objectives matter. */
  solve(z: Point, valuesAtZ: Float64Array, valuesAtX: Float64Array, y: Point): void {
    const { problem, offsets, penalties } = this
    this.z = z
    this.y = y
    problem.linearise(y, offsets)
    let scale = 0
    for (let i = 0; i < offsets.length; i++) {
      scale = Math.max(scale, Math.abs(offsets[i]), Math.abs(valuesAtX[i]))
      offsets[i] -= valuesAtX[i]
    }
    const noise = ROUNDING_UNITS * problem.epsilon * scale

    for (let doublings = 0; doublings <= MOST_DOUBLINGS; doublings++) {
      this.minimise(noise)
      problem.smooth(z, valuesAtZ)
      for (let i = 0; i < penalties.length; i++) valuesAtZ[i] += penalties[i]
      if (!this.rule.backtracking || this.bounds(valuesAtZ, valuesAtX, ROUNDING_UNITS * noise)) return
      this.ell *= 2
    }
  }

  private minimise(noise: number): void {
    const { problem, weights, rule } = this
    if (problem.objectiveCount === 1 && !rule.backtracking) {
      problem.proximalStep(this.z, this.y, weights, this.ell, this.penalties)
      return
    }
    this.dual.maximise(noise)
    if (rule.dualTolerance) {
      coarsen(weights, rule.dualTolerance)
      this.step(weights, this.terms)
    }
  }

  private step(weights: Float64Array, terms: Float64Array): void {
    this.problem.proximalStep(this.z, this.y, weights, this.ell, this.penalties, terms)
    for (let i = 0; i < terms.length; i++) this.terms[i] = terms[i] += this.penalties[i] + this.offsets[i]
  }

  /** The consequence of the descent lemma that the convergence proof needs. It always holds once ℓ ≥ L. */
  private bounds(valuesAtZ: Float64Array, valuesAtX: Float64Array, slack: number): boolean {
    let value = -Infinity
    for (const term of this.terms) value = Math.max(value, term)
    value += (this.ell / 2) * this.problem.squaredDistance(this.z, this.y)
    return valuesAtZ.every((objective, i) => objective - valuesAtX[i] <= value + slack)
  }
}

/** Rounds the running sums of the weights, so that they stay on the simplex. */
function coarsen(weights: Float64Array, spacing: number): void {
  let [exact, rounded] = [0, 0]
  for (let i = 0; i < weights.length; i++) {
    exact += weights[i]
    const next = i === weights.length - 1 ? 1 : Math.min(1, Math.round(exact / spacing) * spacing)
    weights[i] = next - rounded
    rounded = next
  }
}
