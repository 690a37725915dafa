import { expect, it } from 'vitest'
import { centred, IDENTITY, likeness, magnified } from '../../../src/imaging/blind/kernel-shape'
import { buildKernel, concentrationOf, matrixSpec } from '../../../src/imaging/operators/kernels'
import { IN_LINE } from '../../../src/imaging/shots/homography'
import { findKernels } from '../../../src/imaging/shots/kernels'
import { hook } from '../../support/blurred'
import { pyramidFor, shotOf, world } from '../../support/burst'

const shake = magnified(buildKernel(hook), 1.5)
const start = (kernel, options, known) => ({
  pyramid: pyramidFor(shotOf(world, matrixSpec(kernel), options)),
  map: IN_LINE,
  extent: 21,
  isFixed: false,
  ...known,
})

it('takes a blur from a sharp, noisy shot, with nothing to start from', () => {
  const sharp = start(IDENTITY, { noise: 0.05, gain: 0.7, seed: 2 }, { kernel: IDENTITY, isFixed: true })
  const [found, kept] = findKernels([start(shake), sharp], 0, () => {})
  expect(likeness(found, shake)).toBeGreaterThan(0.88)
  expect(kept).toBe(IDENTITY)
})

it('mends the kernels of two blurred shots by each other, and does not thicken them', () => {
  const motion = (length, angle) => centred(buildKernel({ type: 'motion', length, angle }))
  const [truths, alone] = [
    [motion(13, 30), motion(13, 120)],
    [motion(10, 24), motion(13, 120)],
  ]
  const found = findKernels(
    truths.map((kernel, i) => start(kernel, { seed: i + 1 }, { kernel: alone[i] })),
    0,
    () => {},
  )
  expect(likeness(found[0], truths[0])).toBeGreaterThan(likeness(alone[0], truths[0]))
  expect(likeness(found[1], truths[1])).toBeGreaterThan(0.85)
  const [after, before] = [found, alone].map(([one, other]) => concentrationOf(one) * concentrationOf(other))
  expect(after).toBeGreaterThan(0.99 * before)
})
