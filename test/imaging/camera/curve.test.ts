import { expect, it } from 'vitest'
import { between, encoderOf, gammaCurve, slopeAt, SRGB, STRAIGHT, toLight } from '../../../src/imaging/camera/curve'
import { statedCurve } from '../../../src/imaging/camera/profile'

it('is sRGB at one end and straight at the other', () => {
  expect(toLight(between(SRGB, 1), 0.5)).toBeCloseTo(0.214041, 6)
  expect(toLight(SRGB, 0.02)).toBeCloseTo(0.02 / 12.92, 5)
  expect(between(SRGB, 0)).toEqual(STRAIGHT)
})

it.each([SRGB, between(SRGB, 0.25), gammaCurve(1.8), { ...SRGB, steepening: 0.8 }])(
  '%j has its inverse and its slope, past both ends too',
  (curve) => {
    for (const value of [-0.1, 0.01, 0.04, 0.3, 1, 7]) {
      expect(encoderOf(curve)(toLight(curve, value))).toBeCloseTo(value, 10)
      const slope = (toLight(curve, value + 1e-7) - toLight(curve, value - 1e-7)) / 2e-7
      expect(slope / slopeAt(curve, value)).toBeCloseTo(1, 5)
    }
  },
)

/** A profile with one tag, whose numbers are 16 bits each. */
function profile(type, numbers) {
  const bytes = Buffer.alloc(152 + 2 * numbers.length)
  bytes.writeUInt32BE(1, 128)
  bytes.write('kTRC', 132)
  bytes.writeUInt32BE(144, 136)
  bytes.write(type, 144)
  numbers.forEach((number, i) => bytes.writeUInt16BE(Math.round(number), 152 + 2 * i))
  return bytes
}
const fixed = (value) => [Math.floor(value), (value % 1) * 65_536]
const squares = Array.from({ length: 256 }, (_, i) => 65_535 * (i / 255) ** 2)

it.each([
  ['nothing', {}, SRGB],
  ['linear data', { linear: true }, STRAIGHT],
  ['a gamma', { gamma: 1.8 }, gammaCurve(1.8)],
  ["a profile's gamma, before the file's", { gamma: 1.5, icc: profile('curv', [0, 1, 2.2 * 256]) }, gammaCurve(2.2)],
  ['a linear profile', { icc: profile('curv', [0, 0]) }, STRAIGHT],
  ['a table', { icc: profile('curv', [0, 256, ...squares]) }, gammaCurve(2)],
  [
    'a formula',
    { icc: profile('para', [3, 0, ...[2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045].flatMap(fixed)]) },
    SRGB,
  ],
  ['a profile that is cut short', { icc: profile('curv', [0, 256, 1]) }, SRGB],
])('reads %s', (_, capture, curve) => expect(statedCurve(capture)).toEqual(curve))
