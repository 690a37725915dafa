import { beforeAll, expect, test } from 'vitest'
import { parseSettings } from '../../../../src/contract/settings'
import { readImageFile } from '../../../../src/files/read-image'
import { likeness } from '../../../../src/imaging/blind/kernel-shape'
import { withRoom } from '../../../../src/imaging/blind/candidates/shake'
import { learnedMisfit, refitted } from '../../../../src/imaging/blind/refine/refit'
import { buildKernel, normalised } from '../../../../src/imaging/operators/kernels'
import { blurred, hook } from '../../../support/blurred'

const truth = withRoom(buildKernel(hook), 1, 99)
let scene

beforeAll(async () => {
  const { width, height, data } = blurred(
    (await readImageFile('resources/samples/cameraman-256.png')).image,
    hook,
    0.004,
  )
  const values = Float32Array.from(data, (value) => value / 255)
  scene = { brightness: { width, height, values }, states: new Uint8Array(values.length), noise: 0.004 }
})

function refit(kernel) {
  for (let round = 0; round < 3; round++)
    kernel = refitted(kernel, [learnedMisfit(scene, kernel, parseSettings({}), round)])
  return kernel
}

test('a path that dwells too long at one end is evened out', () => {
  const { width, height, values } = truth
  const lopsided = normalised(
    width,
    height,
    values.map((value, i) => (i % width < width / 2 ? 2 * value : value)),
  )
  expect(1 - likeness(refit(lopsided), truth)).toBeLessThan((1 - likeness(lopsided, truth)) / 2)
})

test('the true kernel stays, and gains no light away from its path', () => {
  const kernel = refit(truth)
  expect(likeness(kernel, truth)).toBeGreaterThan(0.98)
  expect(kernel.values.subarray(0, kernel.width).every((value) => value === 0)).toBe(true)
})

test('a picture with nothing in it leaves the kernel as it is', () => {
  const nothing = (side) => ({
    width: side(truth.width),
    height: side(truth.height),
    values: new Float64Array(side(truth.width) * side(truth.height)),
  })
  expect(refitted(truth, [{ slope: nothing((side) => side), curvature: nothing((side) => 2 * side - 1) }])).toBe(truth)
})
