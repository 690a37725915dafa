import { describe, expect, it } from 'vitest'
import { Grid } from '../../../src/imaging/engine/grid'
import { HaarPrior } from '../../../src/imaging/model/haar-prior'
import { dot, engines, expectClose, offGrid, onGrid, randomImage } from '../../support/numbers'

function plainSplit(line) {
  const pairs = Array.from({ length: line.length >> 1 }, (_, i) => [line[2 * i], line[2 * i + 1]])
  return [
    ...pairs.map(([a, b]) => (a + b) / Math.SQRT2),
    ...line.slice(2 * pairs.length),
    ...pairs.map(([a, b]) => (a - b) / Math.SQRT2),
  ]
}

/** Each level works on the rows that hold sums, and leaves a pair's sum and difference in the pair's own rows. */
function plainHaar(values, { width, height }, levels) {
  const out = values.slice()
  const split = (places) => plainSplit(places.map((at) => out[at])).forEach((v, i) => (out[places[i]] = v))
  for (let level = 0; level < levels; level++) {
    const columns = [...Array(Math.ceil(width / 2 ** level)).keys()]
    const rows = Array.from({ length: Math.ceil(height / 2 ** level) }, (_, y) => y * 2 ** level * width)
    for (const row of rows) split(columns.map((x) => row + x))
    for (let y = 1; y < rows.length; y += 2) for (const x of columns) split([rows[y - 1] + x, rows[y] + x])
  }
  return out
}

describe.each(engines)('Haar prior in %s', (_, engine) => {
  it.each([
    [32, 16],
    [37, 11],
    [1, 5],
  ])('is an orthonormal transform at %i×%i', (width, height) => {
    const grid = new Grid(engine, width, height, 1)
    const prior = new HaarPrior(grid, 3, [1], [0])
    const u = randomImage(grid, 1)
    const address = onGrid(grid, u)
    prior.analyse(address)
    const x = offGrid(grid, address)
    expectClose(x, plainHaar(u, grid, 3), 20 * engine.epsilon)
    expectClose([dot(x, x) / dot(u, u)], [1], 20 * engine.epsilon)
    expectClose(offGrid(grid, prior.pictureOf(address)), u, 20 * engine.epsilon)
  })

  it.each([0, 0.3, 0.5, 0.8, 1])('has the exact prox of a|x| + b|x − 1| (weight %d)', (weight) => {
    const grid = new Grid(engine, 13, 9, 3)
    const v = randomImage(grid, 2, -2, 3)
    const [address, values] = [grid.allocate(), new Float64Array(2)]
    new HaarPrior(grid, 1, [1.2, 0], [0, 1.2]).prox(
      address,
      onGrid(grid, v),
      Float64Array.of(weight, 1 - weight),
      2,
      values,
    )
    const z = offGrid(grid, address)
    z.forEach((best, i) => {
      const cost = (x) => 1.2 * (weight * Math.abs(x) + (1 - weight) * Math.abs(x - 1)) + (x - v[i]) ** 2
      expect(cost(best)).toBeLessThan(Math.min(cost(best - 1e-4), cost(best + 1e-4)))
    })
    const norms = [0, 1].map((shift) => 1.2 * z.reduce((sum, x) => sum + Math.abs(x - shift), 0))
    expectClose(
      values.map((value, i) => value / norms[i]),
      [1, 1],
      50 * engine.epsilon,
    )
  })
})
