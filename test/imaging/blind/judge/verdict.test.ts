import { expect, test } from 'vitest'
import { confidenceIn } from '../../../../src/imaging/blind/judge/confidence'
import { verdictOn } from '../../../../src/imaging/blind/judge/verdict'
import { buildKernel } from '../../../../src/imaging/operators/kernels'
import { hook } from '../../../support/blurred'

const shake = (merit) => ({ kernel: buildKernel(hook), level: 0, light: 0, merit })
const NONE = { type: 'box', size: 1 }

test('confidence grows with merit, and steep edges only raise what it takes', () => {
  expect(confidenceIn(shake(-0.1), 0.2)).toBe(0)
  expect(confidenceIn(shake(0.05), 0.3)).toBeGreaterThan(confidenceIn(shake(0.04), 0.3))
  expect(confidenceIn(shake(0.05), 0.45)).toBeLessThan(0.5)
  expect(verdictOn([shake(0.3)], 0.5).verdict).toBe('blurred')
})

test('a soft picture that no kernel helps is not called sharp, and the best loser is offered', () => {
  const verdict = verdictOn([shake(0.004)], 0.2)
  expect(verdict).toMatchObject({ verdict: 'unfixable', kernel: NONE, runnersUp: [{ kernel: { type: 'matrix' } }] })
  expect(verdictOn([shake(0.004)], 0.5)).toMatchObject({ verdict: 'sharp', kernel: NONE })
})

test('a blur that was asked for is doubtful rather than refused', () => {
  expect(verdictOn([shake(0.004)], 0.2, true)).toMatchObject({ verdict: 'doubtful', kernel: { type: 'matrix' } })
})
