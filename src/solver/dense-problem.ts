import type { SmoothFunction } from '../../types/solver'
import type { Penalty } from './penalty'
import type { Problem } from './problem'

export type { SmoothFunction }

/** A small problem on plain arrays, such as the paper's Problems 1 and 2. */
export class DenseProblem implements Problem<Float64Array> {
  readonly objectiveCount: number
  readonly epsilon = Number.EPSILON
  /** The ∇f_i(y). */
  readonly gradients: Float64Array[]
  /** ℓ·(y − z) of the last step, without the cancellation that would lose a tiny one. */
  readonly mapping: Float64Array
  /** y − Σ w_i ∇f_i(y) / ℓ */
  private readonly moved: Float64Array
  /** The last point at which every f_i was finite. */
  private readonly lastDefined: Float64Array

  constructor(
    private readonly dimension: number,
    private readonly functions: SmoothFunction[],
    private readonly penalty: Penalty,
    readonly lipschitz: number | undefined = undefined,
  ) {
    this.objectiveCount = functions.length
    this.gradients = functions.map(() => this.createPoint())
    this.mapping = this.createPoint()
    this.moved = this.createPoint()
    this.lastDefined = this.createPoint()
  }

  createPoint(): Float64Array {
    return new Float64Array(this.dimension)
  }

  copy(target: Float64Array, source: Float64Array): void {
    target.set(source)
  }

  interpolate(target: Float64Array, from: Float64Array, share: number, to: Float64Array): void {
    for (let j = 0; j < this.dimension; j++) target[j] = from[j] + share * (to[j] - from[j])
  }

  smooth(point: Float64Array, values: Float64Array): void {
    if (this.evaluate(point, values)) this.lastDefined.set(point)
  }

  nonsmooth(point: Float64Array, values: Float64Array): void {
    this.penalty.values(point, values)
  }

  /**
   * The paper's f_i are defined everywhere; a logarithm is not, and momentum can carry y past its edge, bounds or no
   * bounds. Such a y is put back on the last candidate, so that step has no momentum.
   */
  linearise(y: Float64Array, values: Float64Array): void {
    if (!this.evaluate(y, values)) {
      y.set(this.lastDefined)
      this.evaluate(y, values)
    }
    for (let i = 0; i < this.objectiveCount; i++) this.functions[i].gradient(y, this.gradients[i].fill(0))
  }

  /** Writes f_i(point), and says whether all are finite. */
  private evaluate(point: Float64Array, values: Float64Array): boolean {
    let sum = 0
    for (let i = 0; i < this.objectiveCount; i++) sum += values[i] = this.functions[i].value(point)
    return Number.isFinite(sum)
  }

  proximalStep(
    z: Float64Array,
    y: Float64Array,
    weights: Float64Array,
    ell: number,
    penalties: Float64Array,
    slopes?: Float64Array,
  ): void {
    const { dimension, objectiveCount, gradients, mapping, moved } = this
    for (let j = 0; j < dimension; j++) {
      let gradient = 0
      for (let i = 0; i < objectiveCount; i++) gradient += weights[i] * gradients[i][j]
      mapping[j] = gradient
      moved[j] = y[j] - gradient / ell
    }
    this.penalty.prox(z, moved, 1 / ell, weights)
    for (let j = 0; j < dimension; j++) mapping[j] += ell * (moved[j] - z[j])
    this.nonsmooth(z, penalties)
    for (let i = 0; slopes && i < objectiveCount; i++) {
      let slope = 0
      for (let j = 0; j < dimension; j++) slope += gradients[i][j] * (z[j] - y[j])
      slopes[i] = slope
    }
  }

  largestChange(z: Float64Array, y: Float64Array): number {
    let largest = 0
    for (let j = 0; j < this.dimension; j++) largest = Math.max(largest, Math.abs(z[j] - y[j]))
    return largest
  }

  squaredDistance(z: Float64Array, y: Float64Array): number {
    let sum = 0
    for (let j = 0; j < this.dimension; j++) sum += (z[j] - y[j]) ** 2
    return sum
  }
}
