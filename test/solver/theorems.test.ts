import { describe, expect, it } from 'vitest'
import { randomProblem } from '../support/convex'

const cases = [1, 2, 3, 5].flatMap((objectives) => [1, 2, 3, 4].map((seed) => [objectives, seed]))
const changes = ({ objectives }) => objectives.slice(1).map((values, k) => values.map((v, i) => v - objectives[k][i]))

describe.each(cases)('%i objectives, seed %i', (objectives, seed) => {
  const { start, valuesAt, run } = randomProblem(objectives, seed)

  it.each([2, 1.2])('Weak-MFISTA never raises all objectives, Strong-MFISTA none (ℓ = %d)', (ell) => {
    expect(changes(run('weak', { ell }).trace).filter((step) => step.every((change) => change > 0))).toEqual([])
    expect(changes(run('strong', { ell }).trace).filter((step) => step.some((change) => change > 0))).toEqual([])
  })

  it('PGM lowers every objective at every step', () => {
    expect(Math.max(...changes(run('pgm').trace).flat())).toBeLessThan(1e-11)
  })

  it.each([false, true])('Weak-MFISTA keeps F(xᵏ) ≤ F(x⁰) and the O(1/k²) bound (backtracking %s)', (backtracking) => {
    const { trace, ell } = run('weak', backtracking ? { backtracking, ell: 0.01 } : {})
    expect(ell).toBeLessThanOrEqual(4)
    // The bound holds against every point; it is tightest against optimal ones.
    for (const rival of ['weak', 'pgm'].map((method) => run(method, { iterations: 600 }).point)) {
      const distance = start.reduce((sum, v, j) => sum + (v - rival[j]) ** 2, 0)
      const rivalValues = valuesAt(rival)
      trace.objectives.forEach((values, k) => {
        values.forEach((value, i) => expect(value).toBeLessThanOrEqual(trace.objectives[0][i]))
        const gap = Math.min(...values.map((value, i) => value - rivalValues[i]))
        if (k > 0) expect(gap).toBeLessThanOrEqual((2 * ell * distance) / (k + 1) ** 2)
      })
    }
  })

  it('reports the objectives of the point it returns', () => {
    const { point, trace } = run('weak')
    valuesAt(point).forEach((value, i) => expect(trace.objectives.at(-1)[i]).toBeCloseTo(value, 10))
  })
})

it('with one objective, Weak and Strong coincide, and differ from FISTA', () => {
  for (const seed of [1, 2, 3]) {
    const { run } = randomProblem(1, seed)
    const [weak, strong, fista] = ['weak', 'strong', 'fista'].map((method) => run(method, { iterations: 400 }).trace)
    expect(weak.rejectedAt.length).toBeGreaterThan(0)
    expect(strong).toEqual(weak)
    expect(fista.objectives.slice(0, weak.rejectedAt[0])).toEqual(weak.objectives.slice(0, weak.rejectedAt[0]))
    expect(fista.objectives).not.toEqual(weak.objectives)
  }
})
