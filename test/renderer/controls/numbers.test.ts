import { expect, test } from 'vitest'
import { formatNumber, parseNumber, tickLabels } from '../../../src/renderer/controls/numbers'

test('typed numbers may have a decimal comma or an exponent, and must be in range', () => {
  const parse = (text) => parseNumber(text, { min: 0, max: 10 })
  expect(['0,5', ' 2e-5 ', '10'].map(parse)).toEqual([0.5, 2e-5, 10])
  for (const text of ['', '-1', '11', 'two', 'Infinity']) expect(parse(text)).toBeUndefined()
  expect(parseNumber('1.5', { min: 0, max: 10, whole: true })).toBeUndefined()
})

test('a thousands separator is not taken for a decimal comma', () => {
  expect(parseNumber('1,000', { min: 0, max: 100_000, whole: true })).toBeUndefined()
})

test('numbers are shown short', () => {
  const shown = [0, 1234, 0.012345, 2e-5, 1.04e18, Infinity].map((value) => formatNumber(value))
  expect(shown).toEqual(['0', '1234', '0.0123', '2e-5', '1.04e18', '∞'])
})

test('the ticks of a nearly flat chart differ', () => {
  expect(tickLabels([347.49, 347.495, 347.5])).toEqual(['347.49', '347.495', '347.5'])
})
