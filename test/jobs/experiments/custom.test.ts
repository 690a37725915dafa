import { expect, it } from 'vitest'
import { exampleProblem, parseCustomProblem } from '../../../src/contract/lab/custom'
import { paperOptionsSchema } from '../../../src/contract/lab/options'
import { runCustomProblem, traceCustom } from '../../../src/jobs/experiments/custom'
import { runPaperProblem } from '../../../src/jobs/experiments/paper'
import { testPool } from '../../support/bundle'

const pool = testPool()
const run = async (problem) => (await runCustomProblem(pool, parseCustomProblem({ starts: 10, ...problem }))).report
const runExample = (name, changes) => run({ ...exampleProblem(name), starts: 10, tolerance: 1e-8, ...changes })
const near = (values, digits = 3) => values.map((value) => expect.closeTo(value, digits))

it.each([2, 5, 200])('ends JOS1 on its Pareto set, x = t·(1, …, 1) with 0 ≤ t ≤ 2 (n = %i)', async (n) => {
  const { points, lipschitz, summary } = await runExample('jos1', { n, startsFrom: -6, startsTo: 8 })
  for (const { x, objectives } of points) {
    const t = Math.max(0, Math.min(2, x[0]))
    expect(x).toEqual(
      near(
        x.map(() => t),
        5,
      ),
    )
    expect(objectives).toEqual(near([t ** 2, (t - 2) ** 2], 5))
  }
  expect(new Set(points.map(({ x }) => x[0].toFixed(2))).size).toBeGreaterThan(3)
  expect(summary.map(({ converged }) => converged)).toEqual([10, 10, 10, 10])
  expect(lipschitz).toBeCloseTo(2 / n, 6)
})

it('shortens the Pareto set of JOS1 by an ℓ₁ weight, and by a bound', async () => {
  const ends = async (changes) => (await runExample('jos1', { startsFrom: 3, ...changes })).points.flatMap(({ x }) => x)
  // F₂ = (t − 2)² + 5·0.2·t is least at t = 1.5. Momentum may carry a run a little past the set's end.
  const shrunk = await ends({ l1: [0, 0.2] })
  expect([Math.max(...shrunk), Math.min(...shrunk)]).toEqual([expect.closeTo(1.5, 5), expect.closeTo(1.5, 1)])
  expect(new Set(await ends({ lower: 2.5 }))).toEqual(new Set([2.5]))
})

it('ends the other examples where their optimality conditions hold', async () => {
  // In SD, x is t·(1, √2, √2, √2), clipped to the bounds.
  const inside = (await runExample('sd')).points.filter(({ x }) => x[1] > Math.SQRT2 && x[1] < 3)
  expect(inside.length).toBeGreaterThan(20)
  for (const { x } of inside) expect(x).toEqual(near([x[1] / Math.SQRT2, x[1], x[1], x[1]]))
  // These two have a point that minimises every objective, so a weakly optimal one minimises at least one.
  for (const { objectives } of (await runExample('toi4')).points) expect(Math.min(...objectives)).toBeCloseTo(1, 6)
  for (const { objectives } of (await runExample('tridia')).points) expect(Math.min(...objectives)).toBeCloseTo(0, 6)
})

it('makes of FDS, as formulas, what the paper’s Problem 1 makes of it', async () => {
  const { points } = await runExample('fds', { starts: 3, tolerance: 1e-5, ells: [200] })
  const paper = await runPaperProblem(pool, 'problem1', paperOptionsSchema.parse({ starts: 3 }))
  expect(points.map(({ objectives }) => objectives)).toEqual(paper.points.map(({ objectives }) => near(objectives, 2)))
})

it('finds in the sweep that PGM diverges below 0.5 L, FISTA below 0.75 L, and the monotone methods never', async () => {
  const { sweep } = await runExample('jos1', { starts: 1 })
  const diverged = sweep.filter(({ outcome }) => outcome === 'diverged')
  const ratiosOf = (method) => diverged.filter((one) => one.method === method).map(({ ell }) => ell / 0.4)
  expect(['pgm', 'fista', 'weak', 'strong'].map(ratiosOf)).toEqual([
    near([0.2, 0.45]),
    near([0.2, 0.45, 0.6, 0.72]),
    [],
    [],
  ])
})

it('gives for two variables each path, and contours of one height each that stop at the bounds', async () => {
  const problem = parseCustomProblem({ n: 2, objectives: ['x1^2 + 4*x2^2'], lower: [-1, null], firstStart: [2, 1] })
  const { runs, contours } = await traceCustom(pool, problem)
  const height = ([a, b]) => a * a + 4 * b * b
  for (const { path, objectives, x } of runs) {
    expect([path[0], path.at(-1)]).toEqual([[2, 1], x])
    expect(path.map(height)).toEqual(near(objectives.flat(), 10))
  }
  const [lines] = contours.lines
  for (const line of lines)
    expect(line.map(height)).toEqual(
      near(
        line.map(() => height(line[0])),
        2,
      ),
    )
  expect([lines[0][0], lines[0].length > 8, lines.length < 40]).toEqual([lines[0].at(-1), true, true])
  expect(Math.min(...lines.flat().map(([a]) => a))).toBe(-1)
  expect(contours.edges.map((edge) => edge.map(([a]) => a))).toEqual([[-1, -1]])
})

it('says when an objective is not convex, has no minimum, or has no value at a start', async () => {
  const { notes, summary } = await run({ n: 1, objectives: ['-x1^2'], starts: 2 })
  expect([notes, summary[0].outcomes]).toEqual([[expect.stringContaining('f₁ is not convex')], { diverged: 2 }])
  const entropy = { n: 3, objectives: ['sum(x[i]*log(x[i]))'] }
  await expect(run(entropy)).rejects.toThrow(/objective 1 has no finite value or slope at start \d/)
  const bounded = await run({ ...entropy, lower: 1e-9, tolerance: 1e-9 })
  expect(bounded.notes).toEqual([])
  for (const { x } of bounded.points) expect(x).toEqual(near([1 / Math.E, 1 / Math.E, 1 / Math.E]))
})

it('stops when it is cancelled, however slow the formula', async () => {
  const problem = parseCustomProblem({ n: 2, objectives: ['sum(exp(x1/k) + (x2 - 1/k)^2, k, 1, 1e6)'] })
  await expect(runCustomProblem(pool, problem, { signal: AbortSignal.timeout(500) })).rejects.toThrow('Cancelled')
})

it('says of a badly scaled problem that its runs ended short, unless the paper’s stop is asked for', async () => {
  const units = { n: 2, objectives: ['(x1 - 2.54)^2 + (10000*x2 - 3.85)^2'], starts: 2, iterations: 300 }
  const [usual, papers] = [await run(units), await run({ ...units, tolerance: 1e-5 })]
  expect(usual.summary.map(({ converged }) => converged)).toEqual([0, 0, 0, 0])
  expect(usual.notes).toEqual([expect.stringMatching(/^8 of 8 runs .* poor scaling/)])
  expect([papers.summary.map(({ converged }) => converged), papers.notes]).toEqual([[2, 2, 2, 2], []])
})
