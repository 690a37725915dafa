import type { Problem } from './problem'

export interface SmoothFunction {
  value(x: Float64Array): number
  gradient(x: Float64Array, out: Float64Array): void
}

/** g_i(x) = l1[i]·‖x‖₁, plus the indicator of x ≥ 0 if `nonnegative`. */
export interface Penalty {
  l1?: number[]
  nonnegative?: boolean
}

/** A small problem on plain arrays, such as the paper's Problems 1 and 2. */
export class DenseProblem implements Problem<Float64Array> {
  readonly objectiveCount: number
  readonly epsilon = Number.EPSILON
  private readonly gradients: Float64Array[]

  constructor(
    private readonly dimension: number,
    private readonly functions: SmoothFunction[],
    private readonly penalty: Penalty = {},
    readonly lipschitz: number | undefined = undefined,
  ) {
    this.objectiveCount = functions.length
    this.gradients = functions.map(() => this.createPoint())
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
    for (let i = 0; i < this.objectiveCount; i++) values[i] = this.functions[i].value(point)
  }

  nonsmooth(point: Float64Array, values: Float64Array): void {
    const { l1, nonnegative } = this.penalty
    let norm = 0
    let indicator = 0
    for (let j = 0; j < this.dimension; j++) {
      norm += Math.abs(point[j])
      if (nonnegative && point[j] < 0) indicator = Infinity
    }
    for (let i = 0; i < this.objectiveCount; i++) values[i] = indicator + (l1 ? l1[i] * norm : 0)
  }

  linearise(y: Float64Array, values: Float64Array): void {
    this.smooth(y, values)
    for (let i = 0; i < this.objectiveCount; i++) this.functions[i].gradient(y, this.gradients[i])
  }

  proximalStep(
    z: Float64Array,
    y: Float64Array,
    weights: Float64Array,
    ell: number,
    penalties: Float64Array,
    slopes?: Float64Array,
  ): void {
    const { dimension, objectiveCount, gradients } = this
    const { l1, nonnegative } = this.penalty
    let threshold = 0
    for (let i = 0; l1 && i < objectiveCount; i++) threshold += (weights[i] * l1[i]) / ell
    for (let j = 0; j < dimension; j++) {
      let gradient = 0
      for (let i = 0; i < objectiveCount; i++) gradient += weights[i] * gradients[i][j]
      const moved = y[j] - gradient / ell
      z[j] = Math.max(moved - threshold, nonnegative ? 0 : Math.min(0, moved + threshold))
    }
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
