import { expect, test } from 'vitest'
import { tellingPatch } from '../../../src/renderer/restore/telling-patch'

const image = { width: 1000, height: 1000 }
const isStriped = (pixel) => pixel % 100 > 70 && pixel < 3000 && pixel % 2 === 0
const overview = {
  width: 100,
  height: 100,
  pixels: Uint8Array.from({ length: 40_000 }, (_, i) => 200 * isStriped(i >> 2)),
}

test('the patch goes to the detail, but keeps to its bounds', () => {
  expect(tellingPatch(image, overview, { x: 0, y: 0, ...image })).toEqual({ x: 675, y: 75, width: 250, height: 250 })
  expect(tellingPatch(image, overview, { x: 0, y: 500, width: 500, height: 500 })).toMatchObject({ x: 125, y: 625 })
})
