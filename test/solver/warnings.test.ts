import { expect, it } from 'vitest'
import { Monitor } from '../../src/solver/monitor'
import { solve } from '../../src/solver/solve'
import { randomProblem } from '../support/convex'

const kinds = ({ warnings }) => warnings.map((warning) => warning.kind)
const { problem, run, valuesAt } = randomProblem(1, 2)

it('raises no alarm on a healthy run, even long past convergence', () => {
  const converged = run('weak', { iterations: 20_000, tolerance: 1e-6, restart: true })
  expect([converged.status, converged.warnings]).toEqual(['converged', []])
  const endless = randomProblem(1, 3).run('strong', { iterations: 20_000, restart: true })
  expect([endless.status, endless.warnings]).toEqual(['max-iterations', []])
})

it('stops a run that blows up and keeps its best iterate', () => {
  const result = run('fista', { ell: 1.4, iterations: 1000 })
  expect(result.status).toBe('diverged')
  expect(kinds(result)).toEqual(['ell-below-l', 'rose', 'above-start', 'diverged'])
  expect(result.warnings[1].message).toMatch(/^F₁ rose at iteration \d+ \(\d+ times in all\)\.$/)
  expect(result.warnings.at(-1).iteration).toBe(result.trace.objectives.length - 1)
  expect(valuesAt(result.point)[0]).toBeCloseTo(Math.min(...result.trace.objectives.flat()), 10)
})

it('judges by the trace: PGM diverges too under a long enough step', () => {
  expect(run('pgm', { ell: 0.5 }).status).toBe('diverged')
})

it('calls a run stalled whose steps are all rejected, and goes to the cap only without a tolerance', () => {
  const stopped = run('weak', { ell: 0.02, iterations: 500, tolerance: 1e-9 })
  const endless = run('weak', { ell: 0.02, iterations: 500 })
  expect([stopped.status, endless.status]).toEqual(['stalled', 'stalled'])
  expect(kinds(stopped)).toEqual(['ell-below-l', 'stalled'])
  expect(stopped.trace.objectives.length).toBeLessThan(200)
  expect(endless.trace.objectives).toHaveLength(501)
  expect(endless.point.every(Number.isFinite)).toBe(true)
})

it('says when the start was already optimal, unless it was meant to be', () => {
  const { point } = run('weak', { iterations: 20_000, tolerance: 1e-9, restart: true })
  const options = { method: 'weak', ell: 2, iterations: 10, tolerance: 1e-6 }
  expect(kinds(solve(problem, point.slice(), options))).toEqual(['start-optimal'])
  expect(kinds(solve(problem, point.slice(), { ...options, warmStart: true }))).toEqual([])
})

it('folds repeats, and names the first iteration and the objective', () => {
  const monitor = new Monitor(Float64Array.of(10, 10), Number.EPSILON)
  for (const values of [
    [9, 5],
    [8, 6],
    [7, 5],
    [6, 7],
  ])
    monitor.record(Float64Array.from(values), true, 0.5)
  expect(monitor.warnings.list()).toEqual([
    { kind: 'rose', iteration: 2, objective: 2, count: 2, message: expect.stringContaining('F₂ rose at iteration 2') },
  ])
})

it('can be cancelled, having streamed every iterate', () => {
  const seen = []
  const result = run('weak', {
    onIterate: (_, trace) => seen.push(trace.objectives.length),
    cancelled: () => seen.length > 3,
  })
  expect([result.status, seen]).toEqual(['cancelled', [1, 2, 3, 4]])
})
