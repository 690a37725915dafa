import { expect, it } from 'vitest'
import { Cancelled } from '../../../src/contract/errors'
import { paperOptionsSchema } from '../../../src/contract/lab/options'
import { METHODS } from '../../../src/contract/methods'
import { runPaperProblem } from '../../../src/jobs/experiments/paper'
import { testPool } from '../../support/bundle'

const pool = testPool()
const run = (problem, options, controls) => runPaperProblem(pool, problem, paperOptionsSchema.parse(options), controls)
const endsOf = ({ points }) => points.map(({ objectives }) => objectives)

it.each(['problem1', 'problem2'])('sums up the runs of %s', async (problem) => {
  const { summary, points, runs } = await run(problem, { starts: 12, start: 7 })
  expect(summary.map(({ method }) => method)).toEqual(METHODS)
  for (const [index, row] of summary.entries()) {
    const own = points.filter(({ method }) => method === row.method)
    const counts = own.map(({ iterations }) => iterations)
    const mean = counts.reduce((sum, count) => sum + count) / 12
    expect(row.converged).toBe(12)
    expect(row.meanIterations).toBeCloseTo(mean)
    expect(row.sdIterations).toBeCloseTo(Math.hypot(...counts.map((count) => count - mean)) / Math.sqrt(11))
    expect(runs[index].objectives).toHaveLength(own[6].iterations + 1)
    expect(runs[index].objectives.at(-1)).toEqual(own[6].objectives)
  }
  expect(summary[1].meanIterations).toBeLessThan(summary[0].meanIterations)
})

it('finds points of which none is better than another in all three objectives', async () => {
  const ends = endsOf(await run('problem1', { starts: 10 }))
  const beats = (a, b) => a.every((value, i) => value < b[i] - 1e-3)
  expect(ends.filter((end) => ends.some((other) => beats(other, end)))).toEqual([])
})

it('draws its starts from the seed alone', async () => {
  const few = endsOf(await run('problem1', { starts: 2, seed: 3 }))
  expect(endsOf(await run('problem1', { starts: 7, seed: 3 })).slice(0, 8)).toEqual(few)
  expect(endsOf(await run('problem1', { starts: 2, seed: 4 }))).not.toEqual(few)
})

it('stops when it is cancelled', async () => {
  const controller = new AbortController()
  const controls = { signal: controller.signal, onPart: () => controller.abort() }
  await expect(run('problem1', { starts: 10_000 }, controls)).rejects.toBeInstanceOf(Cancelled)
})
