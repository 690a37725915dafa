import { DenseProblem } from '../../src/solver/dense-problem'
import { boxAndL1 } from '../../src/solver/penalty'
import { Random } from '../../src/solver/random'
import { solve } from '../../src/solver/solve'

export const DIMENSION = 8

/** f(x) = Σ_j curvature_j (reflected (x − centre))_j², with curvatures spread over three decades and L = 2. */
function randomQuadratic(random) {
  const draw = () => Float64Array.from({ length: DIMENSION }, () => random.normal())
  const [centre, axis] = [draw(), draw()]
  const curvatures = centre.map((_, j) => (j === 0 ? 1 : 10 ** random.between(-3, 0)))
  const reflect = (x) => {
    const along = (2 * x.reduce((sum, v, j) => sum + v * axis[j], 0)) / Math.hypot(...axis) ** 2
    return x.map((v, j) => v - along * axis[j])
  }
  const local = (x) => reflect(x.map((v, j) => v - centre[j]))
  return {
    value: (x) => local(x).reduce((sum, v, j) => sum + curvatures[j] * v * v, 0),
    gradient: (x, out) => out.set(reflect(local(x).map((v, j) => 2 * curvatures[j] * v))),
  }
}

export function randomProblem(objectives, seed) {
  const random = new Random(seed)
  const functions = Array.from({ length: objectives }, () => randomQuadratic(random))
  const l1 = functions.map(() => (seed % 2 ? random.between(0, 0.05) : 0))
  const problem = new DenseProblem(DIMENSION, functions, boxAndL1({ l1 }), 2)
  const start = Float64Array.from({ length: DIMENSION }, () => 8 * random.normal())
  const valuesAt = (x) => functions.map((f, i) => f.value(x) + l1[i] * x.reduce((sum, v) => sum + Math.abs(v), 0))
  const run = (method, options = {}) =>
    solve(problem, start.slice(), { method, ell: 2, iterations: 150, tolerance: 0, ...options })
  return { problem, start, valuesAt, run }
}
