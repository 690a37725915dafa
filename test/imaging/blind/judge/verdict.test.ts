import { expect, it } from 'vitest'
import { isUnsettled, verdictOn } from '../../../../src/imaging/blind/judge/verdict'
import { hook } from '../../../support/blurred'

const finding = (evidence, agreement) => ({ spec: hook, evidence, agreement, spread: 4 })

it.each([
  ['shaken print', 0.35, finding(4000, 0.8), 'blurred', true],
  ['a shaken photograph', 0.2, finding(2000, 0.8), 'blurred', false],
  ['searches that disagree', 0.2, finding(2000, 0.4), 'doubtful', true],
  ['sharp stripes', 0.44, finding(4000, 0.8), 'sharp', false],
  ['a slightly soft photograph', 0.35, finding(200, 0.8), 'sharp', false],
])('judges %s', (_, crispness, found, verdict, searchesAgain) => {
  expect([verdictOn(found, crispness).verdict, isUnsettled(found, crispness)]).toEqual([verdict, searchesAgain])
})
