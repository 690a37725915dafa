import { describe, expect, it } from 'vitest'
import { Grid } from '../../../src/imaging/engine/grid'
import { createBlur } from '../../../src/imaging/operators/blur'
import { createDefocus, diskOf, placedOver } from '../../../src/imaging/operators/defocus'
import { dot, engines, expectClose, offGrid, onGrid, randomImage, randomValues } from '../../support/numbers'

describe.each(engines)('defocus that varies, in %s', (_, engine) => {
  const grid = new Grid(engine, 64, 48, 3)
  const picture = { x: 7, y: 6, width: 50, height: 36 }
  const blurOf = (radii) => createDefocus(grid, placedOver({ width: 4, height: 3, radii }, picture), picture)
  const apply = (way, values) => {
    const out = grid.allocate()
    way(out, onGrid(grid, values))
    return offGrid(grid, out)
  }
  const [u, v] = [randomImage(grid, 1), randomImage(grid, 2)]

  it.each([1, 2, 3])('has its adjoint and its bound, and keeps a flat picture, with seed %i', (seed) => {
    const blur = blurOf([...randomValues(12, seed, -2, 5)].map((radius) => Math.max(0, radius)))
    expectClose([dot(apply(blur.forward, u), v)], [dot(u, apply(blur.adjoint, v))], 3e3 * engine.epsilon)
    let vector = u.map(Math.abs)
    for (let step = 0; step < 8; step++) vector = apply(blur.adjoint, apply(blur.forward, vector))
    const blurred = apply(blur.forward, vector)
    expect(dot(blurred, blurred) / dot(vector, vector)).toBeLessThanOrEqual(blur.normSquared)
    const flat = u.map(() => 1)
    expectClose(apply(blur.forward, flat), flat, 1e-5)
  })

  it.each([0, 1.5])('is one disk where every radius is %f', (radius) => {
    const disk = createBlur(grid, diskOf(radius), 'periodic')
    expectClose(apply(blurOf(Array(12).fill(radius)).forward, u), apply(disk.forward, u), 1e-5)
  })
})
