import { expect, it } from 'vitest'
import { PAPER_FUNCTIONS, paperProblem, paperStart } from '../../src/solver/paper-problems'
import { Random } from '../../src/solver/random'
import { solve } from '../../src/solver/solve'
import { dot, randomValues } from '../support/numbers'

function gradientOf(f, x) {
  const gradient = new Float64Array(x.length)
  f.gradient(x, gradient)
  return gradient
}

it('has the values that the formulas give at the origin and at all ones', () => {
  const valuesAt = (entry) => PAPER_FUNCTIONS.map((f) => f.value(new Float64Array(10).fill(entry)))
  // Σ i⁵ = 220825, Σ i (i − 1)⁴ = 136158 and Σ i (11 − i) = 220, for i from 1 to 10.
  expect(valuesAt(0)).toEqual([2208.25, 1, 2].map((value) => expect.closeTo(value, 10)))
  expect(valuesAt(1)).toEqual([1361.58, Math.E + 10, 2 / Math.E].map((value) => expect.closeTo(value, 10)))
})

it.each([0, 1, 2])('has the gradient of function %i', (index) => {
  const f = PAPER_FUNCTIONS[index]
  for (let seed = 1; seed <= 10; seed++) {
    const [x, direction] = [randomValues(10, seed, -2, 2), randomValues(10, 100 + seed)]
    const along = (t) => f.value(x.map((value, j) => value + t * direction[j]))
    expect(dot(gradientOf(f, x), direction)).toBeCloseTo((along(1e-5) - along(-1e-5)) / 2e-5, 5)
  }
})

it.each([false, true])('ends at a stationary point (x ≥ 0: %s)', (nonnegative) => {
  const random = new Random(5)
  for (let start = 0; start < 5; start++) {
    const options = { method: 'fista', ell: 1, backtracking: true, iterations: 1e5, tolerance: 1e-8 }
    const { point, status } = solve(paperProblem(nonnegative), paperStart(nonnegative, random), options)
    expect(status).toBe('converged')
    expect(Math.min(...point)).toBeGreaterThanOrEqual(nonnegative ? 0 : -Infinity)

    // A fresh step from the answer goes nowhere only at a Pareto-stationary point.
    const again = solve(paperProblem(nonnegative), point.slice(), { ...options, method: 'pgm', iterations: 1 })
    expect(Math.max(...again.point.map((value, j) => Math.abs(value - point[j])))).toBeLessThan(1e-4)
  }
})
