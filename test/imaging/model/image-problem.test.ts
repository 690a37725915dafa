import { describe, expect, it } from 'vitest'
import { Engine } from '../../../src/imaging/engine/engine'
import { Grid } from '../../../src/imaging/engine/grid'
import { DataTerm } from '../../../src/imaging/model/data-term'
import { headStart } from '../../../src/imaging/model/head-start'
import { ImageProblem } from '../../../src/imaging/model/image-problem'
import { PatchTerm } from '../../../src/imaging/model/patch-term'
import { Preconditioner } from '../../../src/imaging/model/preconditioner'
import { NoPrior } from '../../../src/imaging/model/prior'
import { TvPrior } from '../../../src/imaging/model/tv-prior'
import { LAPLACIAN } from '../../../src/imaging/operators/kernels'
import { createBlur } from '../../../src/imaging/operators/blur'
import { solve } from '../../../src/solver/solve'
import { dot, offGrid, onGrid, randomImage, randomKernel, randomValues } from '../../support/numbers'

const engine = new Engine('f64')
const grid = new Grid(engine, 24, 16, 3)
const random = (seed) => onGrid(grid, randomImage(grid, seed, 0, 1))

function dataTerm(seed, clipping = { ceiling: Infinity, needsRgb: false }) {
  const weight = engine.allocateFrom(randomValues(grid.plane, seed).map((value) => (value > -0.6 ? 1 : 0)))
  return new DataTerm(grid, randomKernel(4, 3, seed), 'periodic', { values: random(seed), weight, ...clipping })
}

function evaluate(term, u) {
  const [address, image, gradient] = [onGrid(grid, u), grid.allocate(), grid.allocate()]
  term.map(image, address)
  return {
    value: term.halfGradient(gradient, image, address),
    gradient: offGrid(grid, gradient).map((half) => 2 * half),
  }
}

describe.each([
  ['data', dataTerm(1)],
  ['clipped data', dataTerm(2, { ceiling: 0.4, needsRgb: false })],
  ['clipped data in opponent colours', dataTerm(3, { ceiling: 0.4, needsRgb: true })],
  ['non-local', new PatchTerm(grid, random(4), [0.3, 0.2, 0.2], 1)],
])('the %s term', (_, term) => {
  const [u, step] = [randomImage(grid, 5, 0, 1), randomImage(grid, 6)]
  const valueAt = (t) =>
    evaluate(
      term,
      u.map((value, i) => value + t * step[i]),
    ).value
  const slope = dot(evaluate(term, u).gradient, step)

  it('has the gradient of its value', () => expect((valueAt(1e-6) - valueAt(-1e-6)) / 2e-6).toBeCloseTo(slope, 4))

  it('is convex, within its curvature', () => {
    expect(valueAt(1) - valueAt(0) - slope).toSatisfy((bend) => bend > 0 && bend <= term.curvature * dot(step, step))
  })
})

const run = (problem, start, iterations) =>
  solve(problem, problem.pointFrom(start), {
    method: 'weak',
    ell: problem.lipschitz,
    iterations,
    tolerance: 0,
    restart: true,
  })
const finalValues = ({ trace }) => trace.objectives.at(-1)

it('keeps the images that a point carries true, so that no blur is repeated', () => {
  const terms = [dataTerm(1), dataTerm(2)]
  let blurs = 0
  const map = terms[0].map.bind(terms[0])
  terms[0].map = (...args) => (blurs++, map(...args))
  const prior = new TvPrior(grid, [0.05, 0.05], { innerIterations: 4, coldProx: false })
  const problem = new ImageProblem(
    grid,
    terms.map((term) => [{ term, scale: 1 }]),
    prior,
  )
  const result = run(problem, random(7), 30)
  expect(blurs).toBe(31)
  const fresh = finalValues(run(problem, result.point, 0))
  finalValues(result).forEach((value, i) => expect(value).toBeCloseTo(fresh[i], 10))
})

it('reaches the same minimum with the preconditioner, in fewer iterations', () => {
  const sums = [
    [
      { term: dataTerm(1), scale: 1 },
      { term: new PatchTerm(grid, random(4), [1, 1, 1], 0), scale: 0.01 },
    ],
  ]
  const [plain, fast] = [undefined, new Preconditioner(grid, sums)].map(
    (preconditioner) =>
      run(new ImageProblem(grid, sums, new NoPrior(grid), preconditioner), random(7), 300).trace.objectives,
  )
  expect(fast[300][0]).toBeCloseTo(plain[300][0], 5)
  expect(fast[10][0] - fast[300][0]).toBeLessThan((plain[10][0] - plain[300][0]) / 3)
})

it('gives a head start that is near the minimum of the TV problem', () => {
  const terms = [
    { term: dataTerm(1), scale: 0.7 },
    { term: dataTerm(2, { ceiling: 0.9, needsRgb: true }), scale: 0.3 },
  ]
  const prior = new TvPrior(grid, [0.01], { innerIterations: 20, coldProx: false })
  const problem = new ImageProblem(grid, [terms], prior)
  const start = random(7)
  const { objectives } = run(problem, start, 400).trace
  headStart(grid, start, engine.allocate(2 * grid.length), { terms, lambda: 0.01, contrast: 0.3 }, () => false)
  const gap = (finalValues(run(problem, start, 0))[0] - objectives[400][0]) / (objectives[0][0] - objectives[400][0])
  expect(Math.abs(gap)).toBeLessThan(0.01)
})

it('leaves an inexact kernel the error that balances the residual: e = −V·w·(Bu + e − b)', () => {
  const kernel = randomKernel(4, 3, 1)
  const observation = { values: random(1), weight: dataTerm(1).observation.weight, ceiling: Infinity, needsRgb: false }
  // With the Laplacian for an envelope, V = (1 − |K|²)⁴.
  const term = new DataTerm(grid, kernel, 'periodic', observation, LAPLACIAN)
  const [u, residual] = [random(7), grid.allocate()]
  const model = { terms: [{ term, scale: 0.7 }], lambda: 0.01, contrast: 0.3 }
  headStart(grid, u, engine.allocate(2 * grid.length), model, () => false)
  term.map(residual, u)
  term.misfit(residual, residual, observation.weight)

  const blur = createBlur(grid, kernel, 'periodic')
  const [there, back] = [grid.allocate(), grid.allocate()]
  for (let power = 0; power < 4; power++) {
    blur.forward(there, residual)
    blur.adjoint(back, there)
    engine.simd.combine(residual, 1, residual, -1, back, grid.length)
  }
  const error = offGrid(grid, term.leeway.error)
  const gap = offGrid(grid, residual).map((value, i) => value + error[i])
  expect(Math.sqrt(dot(gap, gap) / dot(error, error))).toBeLessThan(0.05)
})
