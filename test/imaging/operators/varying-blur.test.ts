import { describe, expect, it } from 'vitest'
import { displacement } from '../../../src/contract/field'
import { Grid } from '../../../src/imaging/engine/grid'
import { createBlur } from '../../../src/imaging/operators/blur'
import { kernelAt, levelled, reachOver } from '../../../src/imaging/operators/field'
import { createVaryingBlur } from '../../../src/imaging/operators/varying-blur'
import { Random } from '../../../src/solver/random'
import { dot, engines, expectClose, offGrid, onGrid, randomImage } from '../../support/numbers'

function randomField(seed, roll) {
  const random = new Random(seed)
  const pose = () => [random.between(-3, 2), random.between(-1, 3), random.between(-roll, roll), random.between(0.2, 1)]
  return levelled({ poses: Array.from({ length: 9 }, pose) })
}

describe.each(engines)('the varying blur in %s', (_, engine) => {
  const grid = new Grid(engine, 134, 101, 3)
  const area = { x: 15, y: 14, width: 103, height: 72 }
  const centre = { x: 60, y: 55 }
  const inArea = (_, i) => {
    const [x, y] = [(i % grid.width) - area.x, (Math.floor(i / grid.width) % grid.height) - area.y]
    return x >= 0 && x < area.width && y >= 0 && y < area.height
  }
  const apply = (way, values) => {
    const out = grid.allocate()
    way(out, onGrid(grid, values))
    return offGrid(grid, out)
  }

  describe.each([1, 2, 3])('with seed %i', (seed) => {
    const blur = createVaryingBlur(grid, { field: randomField(seed, 4), area, centre })
    const [u, v] = [randomImage(grid, seed), randomImage(grid, seed + 10)]

    it('has its adjoint', () => {
      expect(blur.kernels.length).toBeGreaterThan(3)
      expectClose([dot(apply(blur.forward, u), v)], [dot(u, apply(blur.adjoint, v))], 3e3 * engine.epsilon)
    })

    it('stays within its bound, which is near 1', () => {
      let vector = u.map(Math.abs)
      for (let step = 0; step < 8; step++) vector = apply(blur.adjoint, apply(blur.forward, vector))
      const blurred = apply(blur.forward, vector)
      expect(dot(blurred, blurred) / dot(vector, vector)).toBeLessThanOrEqual(blur.normSquared)
      expect(blur.normSquared).toBeLessThan(1.2)
    })

    it('keeps a plain picture plain, so that no cell shows', () => {
      const blurred = apply(blur.forward, new Float64Array(u.length).fill(1))
      expectClose(
        blurred,
        blurred.map((_, i) => Number(inArea(_, i))),
        50 * engine.epsilon,
      )
    })

    it.each([0, 1e-12])('is its kernel where the field is constant (roll %d)', (roll) => {
      const field = randomField(seed, roll)
      const constant = createVaryingBlur(grid, { field, area, centre })
      const expected = apply(createBlur(grid, kernelAt(field, 0, 0), 'periodic').forward, u)
      expectClose(apply(constant.forward, u).filter(inArea), expected.filter(inArea), 50 * engine.epsilon + 1e-10)
    })
  })

  it('moves a slope as its poses do', () => {
    const field = randomField(4, 1.5)
    const wave = (x, y) => Math.sin(x / 5) + Math.cos(y / 4)
    const placeOf = (i) => [(i % grid.width) - centre.x, (Math.floor(i / grid.width) % grid.height) - centre.y]
    const u = randomImage(grid, 1).map((_, i) => wave(...placeOf(i)))
    const expected = u.map((_, i) => {
      const [x, y] = placeOf(i)
      const taps = field.poses.map((pose) => [displacement(pose, x, y), pose[3]])
      return taps.reduce((sum, [[dx, dy], weight]) => sum + weight * wave(x - dx, y - dy), 0)
    })
    const blur = createVaryingBlur(grid, { field, area, centre })
    expectClose(apply(blur.forward, u).filter(inArea), expected.filter(inArea), 0.04)
  })
})

it('rolls clockwise, about the mean roll, and reaches furthest in a corner', () => {
  expect(displacement([0, 0, 90, 1], 10, 0).map(Math.round)).toEqual([-10, 10])
  const field = levelled({
    poses: [
      [0, 0, 1, 3],
      [0, 0, 5, 1],
      [9, 9, 9, 0],
    ],
  })
  expect(field.poses).toEqual([
    [0, 0, -1, 0.75],
    [0, 0, 3, 0.25],
  ])
  expect(reachOver(field, { width: 400, height: 200 })).toEqual({ width: 6, height: 11 })
})
