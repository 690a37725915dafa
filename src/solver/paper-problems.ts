import { DenseProblem, type SmoothFunction } from './dense-problem'
import { boxAndL1 } from './penalty'
import type { Random } from './random'

/** n */
const DIMENSION = 10

/** f₁(x) = Σ i (x_i − i)⁴ / n² */
const quartic: SmoothFunction = {
  value(x) {
    let sum = 0
    for (let i = 1; i <= DIMENSION; i++) {
      const square = (x[i - 1] - i) * (x[i - 1] - i)
      sum += i * square * square
    }
    return sum / DIMENSION ** 2
  },
  gradient(x, out) {
    for (let i = 1; i <= DIMENSION; i++) {
      const offset = x[i - 1] - i
      out[i - 1] = (4 * i * offset * offset * offset) / DIMENSION ** 2
    }
  },
}

function expOfMean(x: Float64Array): number {
  let sum = 0
  for (let j = 0; j < DIMENSION; j++) sum += x[j]
  return Math.exp(sum / DIMENSION)
}

/** f₂(x) = exp(Σ x_i / n) + ‖x‖² */
const growth: SmoothFunction = {
  value(x) {
    let sum = expOfMean(x)
    for (let j = 0; j < DIMENSION; j++) sum += x[j] * x[j]
    return sum
  },
  gradient(x, out) {
    const shared = expOfMean(x) / DIMENSION
    for (let j = 0; j < DIMENSION; j++) out[j] = shared + 2 * x[j]
  },
}

const decayTerm = (x: Float64Array, i: number): number =>
  (i * (DIMENSION - i + 1) * Math.exp(-x[i - 1])) / (DIMENSION * (DIMENSION + 1))

/** f₃(x) = Σ i (n − i + 1) exp(−x_i) / (n (n + 1)) */
const decay: SmoothFunction = {
  value(x) {
    let sum = 0
    for (let i = 1; i <= DIMENSION; i++) sum += decayTerm(x, i)
    return sum
  },
  gradient(x, out) {
    for (let i = 1; i <= DIMENSION; i++) out[i - 1] = -decayTerm(x, i)
  },
}

export const PAPER_FUNCTIONS = [quartic, growth, decay]

/** The paper's Problem 1 or, with the constraint x ≥ 0, its Problem 2. Neither has a global L. */
export function paperProblem(nonnegative: boolean): DenseProblem {
  return new DenseProblem(
    DIMENSION,
    PAPER_FUNCTIONS,
    boxAndL1(nonnegative ? { lower: new Float64Array(DIMENSION) } : {}),
  )
}

/** Uniform in [−2, 2]ⁿ, or in [0, 2]ⁿ under the constraint. */
export function paperStart(nonnegative: boolean, random: Random): Float64Array {
  return Float64Array.from({ length: DIMENSION }, () => random.between(nonnegative ? 0 : -2, 2))
}
