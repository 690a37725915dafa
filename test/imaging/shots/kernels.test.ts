import { expect, it } from 'vitest'
import { centred, IDENTITY, likeness, magnified } from '../../../src/imaging/blind/kernel-shape'
import { buildKernel, matrixSpec } from '../../../src/imaging/operators/kernels'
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

it('takes off a thickness that two blurred shots’ own kernels share', () => {
  const truths = [30, 120].map((angle) => centred(buildKernel({ type: 'motion', length: 13, angle })))
  const thick = truths.map((kernel) => magnified(magnified(kernel, 0.5), 2))
  const found = findKernels(
    truths.map((kernel, i) => start(kernel, { seed: i + 1 }, { kernel: thick[i] })),
    0,
    () => {},
  )
  truths.forEach((truth, i) => {
    expect(likeness(thick[i], truth)).toBeLessThan(0.8)
    expect(likeness(found[i], truth)).toBeGreaterThan(0.88)
  })
})
