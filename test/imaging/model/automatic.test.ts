import { expect, test } from 'vitest'
import { parseSettings } from '../../../src/contract/settings'
import { IDENTITY } from '../../../src/imaging/blind/kernel-shape'
import { STRAIGHT } from '../../../src/imaging/camera/curve'
import { planFor } from '../../../src/imaging/model/automatic'

function plan(settings, { error = 0, fineNoise } = {}) {
  return planFor(parseSettings({ quality: 'best', ...settings }), {
    kernel: { type: 'disk', radius: 4 },
    secondKernel: null,
    survey: { noise: 0.01, fineNoise, contrast: 0.02, span: 0.8, level: 0.4, growth: 0, isJpeg: false },
    check: { error, noise: 0.01, isForeign: false, envelope: IDENTITY },
    shape: { width: 400, height: 300, channels: 1 },
    range: { white: 1, clips: [1] },
    curve: STRAIGHT,
    light: 0,
    compared: false,
  })
}

test('the network doubts a kernel with an error, and a field, but no exact kernel', () => {
  const field = {
    poses: [
      [0, 0, 0, 1],
      [3, 0, 1, 1],
    ],
  }
  expect([plan({}), plan({}, { error: 0.2 }), plan({ field })].map(({ doubt }) => doubt)).toEqual([0, 1, 1])
})

test('noise beyond the finest raises the doubt, through an error that the report states, and only at the best quality', () => {
  const { doubt, stated } = plan({}, { fineNoise: 0.002 })
  expect(doubt).toBeGreaterThan(0.8)
  expect(plan({ kernelError: stated.kernelError }).doubt).toBe(doubt)
  expect(plan({ quality: 'standard' }, { fineNoise: 0.002 }).stated.kernelError).toBe(0)
})
