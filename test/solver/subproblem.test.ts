import { expect, it } from 'vitest'
import { SimplexAscent } from '../../src/solver/dual'
import { Subproblem } from '../../src/solver/subproblem'
import { randomProblem } from '../support/convex'

function solveOnce(objectives, seed, rule) {
  const { problem, start, valuesAt } = randomProblem(objectives, seed)
  const y = start.map((v) => v / 10)
  const atX = Float64Array.from(valuesAt(y.map((v) => 1.05 * v)))
  const subproblem = new Subproblem(problem, { ell: 2, ...rule })
  subproblem.solve(problem.createPoint(), new Float64Array(objectives), atX, y)
  const [smooth, penalties, slopes] = [0, 1, 2].map(() => new Float64Array(objectives))
  problem.linearise(y, smooth)
  problem.proximalStep(problem.createPoint(), y, subproblem.weights, 2, penalties, slopes)
  return { weights: subproblem.weights, terms: slopes.map((slope, i) => slope + penalties[i] + smooth[i] - atX[i]) }
}

it.each([2, 3, 4, 7, 12])('closes the duality gap to rounding error with %i objectives', (objectives) => {
  for (let seed = 1; seed <= 30; seed++) {
    const { weights, terms } = solveOnce(objectives, seed)
    expect(Math.min(...weights)).toBeGreaterThanOrEqual(0)
    expect(weights.reduce((a, b) => a + b)).toBeCloseTo(1, 14)
    expect(Math.max(...terms) - terms.reduce((sum, term, i) => sum + weights[i] * term, 0)).toBeLessThan(1e-13)
  }
})

it('finds a weight that lies very near an end', () => {
  const ascent = new SimplexAscent(2, (weights, gradient) => gradient.set([Math.atan(1e-9 - weights[0]), 0]))
  ascent.maximise(0)
  expect(ascent.weights[0] / 1e-9).toBeCloseTo(1, 6)
})

it('rounds the weights when asked for a coarse dual', () => {
  for (let seed = 1; seed <= 10; seed++) {
    const [coarse] = solveOnce(2, seed, { dualTolerance: 0.25 }).weights
    expect(coarse % 0.25).toBe(0)
    expect(Math.abs(coarse - solveOnce(2, seed).weights[0])).toBeLessThanOrEqual(0.125)
  }
})
