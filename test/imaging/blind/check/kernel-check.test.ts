import { expect, it } from 'vitest'
import { parseKernelSpec } from '../../../../src/contract/kernel-spec'
import { PLAIN_CAMERA } from '../../../../src/imaging/camera/response'
import { checkKernel } from '../../../../src/imaging/blind/check/kernel-check'
import { buildKernel } from '../../../../src/imaging/operators/kernels'
import { blurred, flat } from '../../../support/blurred'
import { scene } from '../../../support/pictures'

const NOISE = 0.003
const check = (part, text, noise = NOISE, measured = true) =>
  checkKernel({ part, kernel: buildKernel(parseKernelSpec(text)), noise, measured, camera: PLAIN_CAMERA })
const errorIn = (part, text) => check(part, text)?.error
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

it('takes no overexposed part for an error', () => {
  const text = 'motion:length=15,angle=30'
  const { data, ...shape } = shot(text)
  const part = { ...shape, data: data.map((value) => Math.min(255, 1.8 * value)) }
  const camera = { ...PLAIN_CAMERA, ceilings: [1] }
  const errorOf = (spec) =>
    checkKernel({ part, kernel: buildKernel(parseKernelSpec(spec)), noise: 1.8 * NOISE, measured: false, camera }).error
  expect(errorOf(text)).toBeLessThan(0.06)
  expect(errorOf('motion:length=18,angle=36')).toBeGreaterThan(0.1)
})

it('finds none where the picture cannot tell', () => {
  expect(errorIn(flat(128, 128), 'disk:radius=5')).toBe(0)
  expect(errorIn(shot('disk:radius=5', 64), 'disk:radius=6')).toBe(0)
  expect(errorIn(flat(20, 128), 'disk:radius=2')).toBeUndefined()
})

it('corrects a measured noise that is too high or too low, and keeps a right or a given one', () => {
  const text = 'motion:length=15,angle=30'
  for (const factor of [4, 1 / 3]) {
    const { noise, error } = check(shot(text), text, factor * NOISE)
    expect(noise / NOISE).toSatisfy((ratio) => ratio > 0.8 && ratio < 1.5)
    expect(error).toBe(0)
  }
  expect(check(shot(text), text).noise).toBe(NOISE)
  expect(check(shot(text), text, 4 * NOISE, false).noise).toBe(4 * NOISE)
})
