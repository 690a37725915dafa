import { expect, test } from 'vitest'
import { centred, cleaned, likeness, reframed, spreadOf } from '../../../src/imaging/blind/kernel-shape'
import { buildKernel } from '../../../src/imaging/operators/kernels'
import { hook } from '../../support/blurred'

const row = (...taps) => buildKernel({ type: 'matrix', rows: [taps] })

test('cleaning drops faint taps and light islands, and keeps a second lobe', () => {
  const { values } = cleaned(row(40, 30, 1, 0, 4, 0, 25), 0.02, 0.1)
  expect([...values].map((value) => Math.round(95 * value))).toEqual([40, 30, 0, 0, 0, 0, 25])
})

test('centring moves the centre of mass to the middle', () => {
  expect(centred(row(1, 2, 1, 0, 0, 0, 0))).toEqual(row(1, 2, 1))
})

test('likeness ignores a shift but not a flip', () => {
  const kernel = buildKernel(hook)
  expect(likeness(kernel, reframed(kernel, { x: 1, y: 5 }, { width: 21, height: 15 }))).toBeCloseTo(1)
  expect(likeness(kernel, { ...kernel, values: kernel.values.slice().reverse() })).toBeLessThan(0.6)
})

test('magnifying scales the spread', () => {
  const disk = buildKernel({ type: 'disk', radius: 6 })
  const double = reframed(disk, { x: 6, y: 6 }, { width: 31, height: 31 }, 2)
  expect(spreadOf(double) / spreadOf(disk)).toBeCloseTo(2, 1)
})
