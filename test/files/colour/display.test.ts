import { expect, test } from 'vitest'
import { describedBy } from '../../../src/files/colour/code-points'
import { displayed, lookOf } from '../../../src/files/colour/display'
import { makeProfile, powerCurve, SRGB_PRIMARIES } from '../../../src/files/colour/profile'
import { profile } from '../support/handmade'
import { largestDifference, noise } from '../support/pictures'

const row = (data, channels = 1) => ({ width: data.length / channels, height: 1, channels, data })
const shown = async (image, icc) => (await displayed(image, lookOf({ image, metadata: { icc } }))).pixels.subarray(0, 3)
const space = (primaries, transfer) => describedBy({ primaries, transfer }, 3, []).icc

test.each([
  // sRGB's red and green in the wider spaces, by the matrices of CSS Color 4 and BT.2087.
  ['Display P3', space(12, 13), row(Uint8Array.of(234, 51, 35), 3), [255, 0, 0]],
  [
    'BT.2020',
    space(9, 8),
    row(
      Float32Array.of(0.3293, 0.9195, 0.088).map((v) => v / 2 + 0.25),
      3,
    ),
    [137, 225, 137],
  ],
  ['linear light', space(1, 8), row(Uint16Array.of(11_796, 200, 65_535), 3), [118, 10, 255]],
  ['grey of gamma 1.8', makeProfile('', powerCurve(1.8)), row(Uint8Array.of(128)), [146, 146, 146]],
  [
    'grey in an RGB profile',
    makeProfile('', powerCurve(1.8), SRGB_PRIMARIES),
    row(Uint8Array.of(128)),
    [146, 146, 146],
  ],
  ["PQ's mid-grey", space(9, 16), row(Uint8Array.of(105, 105, 105), 3), [118, 118, 118]],
  ['a profile that cannot be used', profile('RGB '), row(Uint8Array.of(1, 2, 200), 3), [1, 2, 200]],
])('%s is shown in sRGB', async (_, icc, image, expected) => {
  expect(largestDifference(await shown(image, icc), expected)).toBeLessThanOrEqual(3)
})

/** A sky of 100 to 120 counts with a few stars. */
const sky = (Type, scale = 1) =>
  row(Type.from(noise({ width: 5000, height: 1, channels: 1 }).data, (v, i) => scale * (i % 500 ? 100 + v / 12 : 400)))

test.each([
  ['12-bit counts', sky(Uint16Array)],
  ['floats in counts', sky(Float32Array)],
  ['tiny floats', sky(Float32Array, 1e-9)],
])('%s are stretched, and keep their values', async (_, image) => {
  const before = image.data.slice()
  const { pixels } = await displayed(image, lookOf({ image, metadata: {} }))
  const greys = pixels.filter((_, i) => i % 4 === 0).sort()
  expect([greys[0], greys.at(-1), image.data]).toEqual([0, 255, before])
  expect(Math.abs(greys[2500] - 51)).toBeLessThan(6)
})

test('a photograph is never stretched, however dark', () => {
  const dark = sky(Uint16Array)
  const files = [
    { image: sky(Uint8Array, 0.1), metadata: {} },
    { image: noise({ depth: 16 }), metadata: {} },
    { image: dark, metadata: { icc: profile('GRAY') } },
    { image: dark, metadata: {}, capture: { linear: false } },
  ]
  expect(files.map((file) => lookOf(file).stretch)).toEqual(Array(4).fill(undefined))
})
