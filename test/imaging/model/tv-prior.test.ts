import { describe, expect, it } from 'vitest'
import { Grid } from '../../../src/imaging/engine/grid'
import { OPPONENT } from '../../../src/imaging/camera/colour'
import { Floor } from '../../../src/imaging/model/floor'
import { CHROMA, TvPrior } from '../../../src/imaging/model/tv-prior'
import { engines, expectClose, offGrid, onGrid, randomImage } from '../../support/numbers'

function plainTv(u, weights, { width, height, channels }) {
  let sum = 0
  for (let i = 0; i < width * height; i++) {
    const differences = [0, 1, 2].slice(0, channels).flatMap((c) => {
      const [at, gain] = [c * width * height + i, c === 0 ? 1 : CHROMA]
      return [i % width < width - 1 ? u[at + 1] - u[at] : 0, i < width * (height - 1) ? u[at + width] - u[at] : 0].map(
        (d) => gain * d,
      )
    })
    sum += weights[i] * Math.hypot(...differences)
  }
  return sum
}

describe.each(engines)('TV prior in %s', (_, engine) => {
  describe.each([
    [11, 7, 1],
    [8, 5, 3],
    [6, 1, 1],
  ])('at %i×%i×%i', (width, height, channels) => {
    const grid = new Grid(engine, width, height, channels)
    const v = randomImage(grid, width)
    const prox = (prior) => {
      const [z, values] = [grid.allocate(), new Float64Array(1)]
      prior.nextIteration()
      prior.prox(z, onGrid(grid, v), Float64Array.of(1), 2, values)
      return { z: offGrid(grid, z), value: values[0] }
    }
    const plane = new Grid(engine, width, height, 1)
    const weights = randomImage(plane, 3, 0.3, 2)
    const radii = onGrid(plane, weights)
    engine.view(radii, plane.plane).forEach((weight, i, all) => (all[i] = weight || 1))
    const priorWith = (innerIterations, coldProx, levels) =>
      new TvPrior(grid, new Floor(grid, levels), radii, [0.3], { innerIterations, coldProx })
    const cost = (u) => 0.3 * plainTv(u, weights, grid) + u.reduce((sum, x, i) => sum + (x - v[i]) ** 2, 0)

    it('has a prox that no nearby point beats, and reports its value', () => {
      const { z, value } = prox(priorWith(3000, true))
      expectClose([value], [0.3 * plainTv(z, weights, grid)], 200 * engine.epsilon)
      for (let i = 0; i < z.length; i++) {
        for (const nudge of [-0.003, 0.003])
          expect(cost(z.map((x, j) => (j === i ? x + nudge : x)))).toBeGreaterThan(cost(z))
      }
    })

    it('keeps above a floor in RGB, where no nearby point above it does better', () => {
      const levels = [0.1, -0.05, 0].slice(0, channels)
      const { z } = prox(priorWith(3000, true, levels))
      const basis = channels === 1 ? [[1]] : OPPONENT
      const heights = levels.flatMap((level, c) =>
        Array.from(weights, (_, i) => {
          const direction = z.map((_, j) => (j % weights.length === i ? basis[Math.floor(j / weights.length)][c] : 0))
          const above = direction.reduce((sum, share, j) => sum + share * z[j], -level)
          for (const nudge of above > 0.003 ? [-0.003, 0.003] : [0.003])
            expect(cost(z.map((x, j) => x + nudge * direction[j]))).toBeGreaterThan(cost(z))
          return above
        }),
      )
      expect(Math.min(...heights)).toBeCloseTo(0, 6)
    })

    it('goes on from the last dual, unless it is cold', () => {
      const [warm, cold] = [priorWith(3, false), priorWith(3, true)]
      expect(prox(cold).z).toEqual(prox(warm).z)
      expect(prox(cold).z).toEqual(prox(priorWith(3, true)).z)
      expect(prox(warm).z).toEqual(prox(priorWith(6, true)).z)
    })
  })
})
