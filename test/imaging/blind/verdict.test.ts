import { expect, test } from 'vitest'
import { verdictOn } from '../../../src/imaging/blind/verdict'
import { buildKernel } from '../../../src/imaging/operators/kernels'
import { hook, shakenMap } from '../../support/blurred'

const scored = (spec, gain, confidence) => ({
  origin: 'edges',
  kernel: buildKernel(spec),
  level: 0,
  light: 0,
  gain,
  confidence,
})
const NONE = { type: 'box', size: 1 }
const SPOT = { type: 'gaussian', sigma: 2 }
const sharpMap = { ...shakenMap, sharp: 0.6, path: 0.35, inFocus: 0.4 }

test('the confidence decides between restoring, restoring gently and leaving alone', () => {
  const verdicts = [0.95, 0.7, 0.3].map((confidence) => verdictOn([scored(hook, 1, confidence)], shakenMap).verdict)
  expect(verdicts).toEqual(['blurred', 'doubtful', 'unfixable'])
})

test('even odds are not enough, however large the gain', () => {
  expect(verdictOn([scored(hook, 3, 0.5)], shakenMap).verdict).toBe('unfixable')
})

test('a small gain that is likely beats a large one that is not', () => {
  const gentle = { ...scored(SPOT, 0.4, 0.9), model: SPOT }
  expect(verdictOn([scored(hook, 1, 0.4), gentle], shakenMap)).toMatchObject({
    kernel: SPOT,
    runnersUp: [{ confidence: 0.4 }],
  })
})

test('a blurred picture that no kernel helps is told its kind of blur, and offered each loser once', () => {
  const losers = [scored(hook, -1, 0.2), scored(hook, -1.1, 0.2)]
  expect(verdictOn(losers, shakenMap)).toMatchObject({
    verdict: 'unfixable',
    kernel: NONE,
    message: expect.stringContaining('motion of about 10 pixels'),
    runnersUp: [{ kernel: { type: 'matrix' } }],
  })
  expect(verdictOn(losers, { ...shakenMap, aperture: 0.9, path: 0.03 }).message).toContain('out of focus')
  expect(verdictOn(losers, sharpMap)).toMatchObject({ verdict: 'sharp', kernel: NONE })
})

test('a blur that was asked for is doubtful rather than refused, unless the picture is sharp', () => {
  expect(verdictOn([scored(hook, -1, 0.2)], shakenMap, true)).toMatchObject({
    verdict: 'doubtful',
    kernel: { type: 'matrix' },
  })
  expect(verdictOn([scored(hook, -1, 0.2)], sharpMap, true).verdict).toBe('sharp')
})

test('only a path is called camera shake', () => {
  expect(verdictOn([scored(hook, 3, 0.99)], shakenMap).message).toContain('camera shake')
  expect(verdictOn([scored(SPOT, 3, 0.99)], shakenMap).message).not.toContain('shake')
})
