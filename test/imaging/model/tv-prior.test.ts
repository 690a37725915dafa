import { describe, expect, it } from 'vitest'
import { Grid } from '../../../src/imaging/engine/grid'
import { CHROMA, TvPrior } from '../../../src/imaging/model/tv-prior'
import { engines, expectClose, offGrid, onGrid, randomImage } from '../../support/numbers'

function plainTv(u, { width, height, channels }) {
  let sum = 0
  for (let i = 0; i < width * height; i++) {
    const differences = [0, 1, 2].slice(0, channels).flatMap((c) => {
      const [at, gain] = [c * width * height + i, c === 0 ? 1 : CHROMA]
      return [i % width < width - 1 ? u[at + 1] - u[at] : 0, i < width * (height - 1) ? u[at + width] - u[at] : 0].map(
        (d) => gain * d,
      )
    })
    sum += Math.hypot(...differences)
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
    const priorWith = (innerIterations, coldProx) => new TvPrior(grid, [0.3], { innerIterations, coldProx })

    it('has a prox that no nearby point beats, and reports its value', () => {
      const { z, value } = prox(priorWith(3000, true))
      expectClose([value], [0.3 * plainTv(z, grid)], 200 * engine.epsilon)
      const cost = (u) => 0.3 * plainTv(u, grid) + u.reduce((sum, x, i) => sum + (x - v[i]) ** 2, 0)
      for (let i = 0; i < z.length; i++) {
        for (const nudge of [-0.003, 0.003])
          expect(cost(z.map((x, j) => (j === i ? x + nudge : x)))).toBeGreaterThan(cost(z))
      }
    })

    it('goes on from the last dual, unless it is cold', () => {
      const [warm, cold] = [priorWith(3, false), priorWith(3, true)]
      expect(prox(cold).z).toEqual(prox(warm).z)
      expect(prox(cold).z).toEqual(prox(priorWith(3, true)).z)
      expect(prox(warm).z).toEqual(prox(priorWith(6, true)).z)
    })
  })
})
