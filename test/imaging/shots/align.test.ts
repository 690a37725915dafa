import { expect, it } from 'vitest'
import { withDepth } from '../../../src/contract/raster'
import { centred } from '../../../src/imaging/blind/kernel-shape'
import { buildKernel } from '../../../src/imaging/operators/kernels'
import { alignFinely, alignRoughly } from '../../../src/imaging/shots/align'
import { composed, IN_LINE, largestMove, shift } from '../../../src/imaging/shots/homography'
import { alignedShot } from '../../../src/imaging/shots/warp'
import { moved, pyramidFor, shotOf, world } from '../../support/burst'
import { leaves, scene } from '../../support/pictures'

const SPECS = [20, 110].map((angle) => ({ type: 'motion', length: 13, angle }))
const first = pyramidFor(shotOf(world, SPECS[0]))

it.each([
  ['a shift', moved(3, 0)],
  ['a turn', moved(-11.3, 7.6, 6)],
  ['a tilt', composed(moved(5, 5, -2), [1.02, 0, 0, 0, 1, 0, 1e-4, -5e-5, 1])],
])('finds %s between shots that are blurred and exposed differently', (_, map) => {
  const other = pyramidFor(shotOf(world, SPECS[1], { map, gain: 0.6, seed: 2 }))
  const rough = alignRoughly(first, other)
  expect(largestMove(composed(map, rough.map), first.bounds)).toBeLessThan(4)
  const kernels = SPECS.map((spec) => centred(buildKernel(spec)))
  const fine = alignFinely([first, other], kernels, 0, rough.map)
  // At the worst corner, which the other shot may not even cover.
  expect(largestMove(composed(map, fine.map), first.bounds)).toBeLessThan(0.7)
  expect(fine.likeness).toBeGreaterThan(0.9)
})

it('finds little likeness with another scene', () => {
  const other = shotOf(withDepth(leaves(world.width, world.height, 7), 32), SPECS[1])
  expect(alignRoughly(first, pyramidFor(other)).likeness).toBeLessThan(0.3)
})

it('leaves a shot that is in line as it is, and sets aside what one does not cover', () => {
  const image = scene(20, 10, 3)
  expect(alignedShot(image, IN_LINE, image).image).toEqual(image)
  const { data } = alignedShot(image, shift(3, 0), image).aside
  expect([...data].map(Boolean)).toEqual([...data].map((_, i) => i % 20 >= 17))
})
