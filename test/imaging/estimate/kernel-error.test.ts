import { expect, it } from 'vitest'
import { parseKernelSpec } from '../../../src/contract/kernel-spec'
import { fitOfKernel } from '../../../src/imaging/estimate/kernel-error'
import { buildKernel } from '../../../src/imaging/kernels'
import { blurred, flat } from '../../support/blurred'
import { scene } from '../../support/pictures'

const NOISE = 0.003
const errorIn = (image, text) => fitOfKernel(image, buildKernel(parseKernelSpec(text)), NOISE, false)?.error
const shot = (text, side = 256) => blurred(scene(side, side), parseKernelSpec(text), NOISE)

it.each([
  ['disk:radius=5', 'disk:radius=5.3', 'disk:radius=6'],
  ['motion:length=15,angle=30', 'motion:length=15.8,angle=30', 'motion:length=18,angle=36'],
])('finds no error in the true %s, and more the further a kernel is off', (truth, near, far) => {
  const [none, some, more] = [truth, near, far].map((text) => errorIn(shot(truth), text))
  expect(none).toBe(0)
  expect(some).toBeGreaterThan(0)
  expect(more).toBeGreaterThan(some)
})

it('finds none where the picture cannot tell', () => {
  expect(errorIn(flat(128, 128), 'disk:radius=5')).toBe(0)
  expect(errorIn(shot('disk:radius=5', 64), 'disk:radius=6')).toBe(0)
  expect(errorIn(flat(20, 128), 'disk:radius=2')).toBeUndefined()
})
