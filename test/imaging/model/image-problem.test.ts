import { describe, expect, it } from 'vitest'
import { Engine } from '../../../src/imaging/engine/engine'
import { Grid } from '../../../src/imaging/engine/grid'
import { AnchorPrior } from '../../../src/imaging/learned/anchor-prior'
import { DataTerm } from '../../../src/imaging/model/data-term'
import { headStart } from '../../../src/imaging/model/head-start'
import { ImageProblem } from '../../../src/imaging/model/image-problem'
import { Colours } from '../../../src/imaging/model/colours'
import { Floor } from '../../../src/imaging/model/floor'
import { colourBlur, uniformBlur } from '../../../src/imaging/model/scene-blur'
import { TvPrior } from '../../../src/imaging/model/tv-prior'
import { LAPLACIAN } from '../../../src/imaging/operators/kernels'
import { createBlur } from '../../../src/imaging/operators/blur'
import { solve } from '../../../src/solver/solve'
import { dot, offGrid, onGrid, randomImage, randomKernel, randomValues } from '../../support/numbers'

const engine = new Engine('f64')
const grid = new Grid(engine, 24, 16, 3)
const random = (seed) => onGrid(grid, randomImage(grid, seed, 0, 1))

const [rgb, opponent] = [false, true].map((isOpponent) => new Colours(grid, isOpponent))
const ones = engine.allocateFrom(new Float64Array(grid.plane).fill(1))
const tvPrior = (lambdas, innerIterations, levels) =>
  new TvPrior(grid, new Floor(grid, levels), ones, lambdas, { innerIterations, coldProx: false })
const kernelsOf = (...seeds) => seeds.map((seed) => randomKernel(4, 3, seed))
const plainTrust = (value) => (value > -0.6 ? 1 : 0)
/** Uneven, and clipped where it is negative. */
const cameraTrust = (value) => (Math.abs(value) < 0.1 ? 0 : 1.5 * value + (value < 0 ? 0 : 0.3))

function dataTerm(seed, { colours = rgb, trustOf = plainTrust, limit = Infinity, blur } = {}) {
  const trust = engine.allocateFrom(randomValues(grid.length, seed).map(trustOf))
  const operator = blur ?? uniformBlur(grid, randomKernel(4, 3, seed), 'periodic')
  return new DataTerm(grid, colours, operator, { values: random(seed), trust, limit })
}

const perColour = () => ({ colours: opponent, blur: colourBlur(grid, opponent, kernelsOf(1, 2, 3), 'periodic') })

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
  ['clipped data', dataTerm(2, { trustOf: cameraTrust })],
  ['robust data in opponent colours', dataTerm(3, { colours: opponent, trustOf: cameraTrust, limit: 0.2 })],
  ['data with a kernel per colour', dataTerm(3, { ...perColour(), trustOf: cameraTrust })],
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

  it('bends no more than its diagonal bound', () => {
    const address = engine.allocate(grid.plane)
    term.addBound(address, 1)
    const diagonal = engine.view(address, grid.plane).slice()
    // An even step is the one that a blur weakens least.
    for (const along of [step, step.map(() => -1)]) {
      const [{ value, gradient }, there] = [u, u.map((x, i) => x + along[i])].map((at) => evaluate(term, at))
      const bound = along.reduce((sum, x, i) => sum + diagonal[i % grid.plane] * x * x, 0)
      expect(there.value - value - dot(gradient, along)).toBeLessThanOrEqual(bound * (1 + 1e-9))
    }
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
  const prior = tvPrior([0.05, 0.05], 4)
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

it('moves a proposal only where the data pull on it with more than the slack, and never under the floor', () => {
  const term = dataTerm(1, { colours: opponent })
  const [proposal, floor] = [random(7), new Floor(grid, [0.2, 0.2, 0.2])]
  const weights = engine.allocateFrom(randomValues(grid.plane, 8).map((value) => 1 + value / 2))
  const [slack, stiffness] = [0.3, 0.25]
  floor.raise(proposal)
  const prior = new AnchorPrior(grid, { colours: opponent, floor, weights }, proposal, [1], { slack, stiffness })
  const { point } = run(new ImageProblem(grid, [[{ term, scale: 1 }]], prior), proposal, 300)
  const gradient = onGrid(grid, evaluate(term, offGrid(grid, point)).gradient)
  const [result, proposed, pulls] = [point, proposal, gradient].map((image) => {
    const out = grid.allocate()
    opponent.toRgb(out, image)
    return offGrid(grid, out)
  })
  const kinds = result.map((value, i) => {
    const weight = engine.view(weights, grid.plane)[i % grid.plane]
    const moved = weight * (value - proposed[i])
    expect(value).toBeGreaterThan(0.2 - 1e-12)
    if (value < 0.2 + 1e-9) return 0
    if (Math.abs(moved) < 1e-9) return (expect(Math.abs(pulls[i])).toBeLessThan(weight * slack + 1e-5), 1)
    return (expect(-pulls[i]).toBeCloseTo(weight * (slack * Math.sign(moved) + 2 * stiffness * moved), 4), 2)
  })
  expect(new Set(kinds).size).toBe(3)
})

it.each([
  ['kernels', () => ({ colours: opponent })],
  ['a kernel per colour', perColour],
])('gives a head start that is near the minimum of the TV problem above a floor, with %s', (_, blurOf) => {
  const terms = [
    { term: dataTerm(1, blurOf()), scale: 0.7 },
    { term: dataTerm(2, { colours: opponent, trustOf: cameraTrust, limit: 0.4 }), scale: 0.3 },
  ]
  const [prior, fresh] = [0, 1].map(() => tvPrior([0.01], 20, [0.3, 0.3, 0.3]))
  const problem = new ImageProblem(grid, [terms], prior)
  const start = random(7)
  prior.floor.raise(start)
  const { objectives } = run(problem, start, 400).trace
  const seen = []
  const onStep = (values) => seen.push(0.7 * values.get(terms[0].term) + 0.3 * values.get(terms[1].term))
  const tv = new Float64Array(1)
  prior.values(start, tv)
  headStart(
    grid,
    start,
    fresh,
    { terms, lambda: 0.01, contrast: 0.3 },
    { isSlow: false, cancelled: () => false, onStep },
  )
  prior.floor.raise(start)
  const gap = (finalValues(run(problem, start, 0))[0] - objectives[400][0]) / (objectives[0][0] - objectives[400][0])
  expect(Math.abs(gap)).toBeLessThan(0.01)
  expect(seen[0] + tv[0]).toBeCloseTo(objectives[0][0], 8)
})

it('leaves an inexact kernel the error that balances the residual: e = −V·w·(Bu + e − b)', () => {
  const kernel = randomKernel(4, 3, 1)
  const observation = { values: random(1), trust: dataTerm(1).observation.trust, limit: Infinity }
  // With the Laplacian for an envelope, V = (1 − |K|²)⁴.
  const term = new DataTerm(grid, rgb, uniformBlur(grid, kernel, 'periodic'), observation, LAPLACIAN)
  const [u, residual] = [random(7), grid.allocate()]
  const model = { terms: [{ term, scale: 0.7 }], lambda: 0.01, contrast: 0.3 }
  headStart(grid, u, tvPrior([0.01], 4), model, { isSlow: true, cancelled: () => false })
  term.map(residual, u)
  term.misfit(residual, residual)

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
