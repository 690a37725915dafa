import { expect, test } from 'vitest'
import { scoreOf } from '../../../../src/imaging/blind/score/model'
import { featuresOf } from '../../../../src/imaging/blind/score/features'
import { buildKernel } from '../../../../src/imaging/operators/kernels'
import { hook, shakenMap } from '../../../support/blurred'
import reference from './reference.json'

// training/score/train.py wrote the reference.
test.each(reference)('the score says what PyTorch says, a gain of $gain', ({ features, gain, confidence }) => {
  expect(scoreOf(features)).toEqual({ gain: expect.closeTo(gain, 2), confidence: expect.closeTo(confidence, 3) })
})

test('a candidate has the features that the weights were trained on, even where there was nothing to measure', () => {
  const candidate = { origin: 'edges', light: 1, level: 0, kernel: buildKernel(hook) }
  const features = Object.values(
    featuresOf(candidate, [], { map: shakenMap, level: 0, bounds: { width: 99, height: 99 } }),
  )
  expect(features).toHaveLength(reference[0].features.length)
  expect(features.every(Number.isFinite)).toBe(true)
})
