import { expect, test } from 'vitest'
import { chooseRegion } from '../../../src/imaging/blind/region'
import { flat } from '../../support/blurred'
import { scene } from '../../support/pictures'

const whole = ({ width, height }) => ({ x: 0, y: 0, width, height })

test('prefers edges in every direction to stronger stripes, and passes over what is hidden', () => {
  const detail = scene(900, 300)
  const data = detail.data.map((value, i) => {
    const x = i % 900
    if (x < 250) return x % 16 < 8 ? 10 : 245
    return x >= 700 ? 64 + value / 2 : x >= 350 && x < 550 ? value : 128
  })
  const image = { ...detail, data }
  expect(Math.abs(chooseRegion(image, whole(image), 150).x + 75 - 450)).toBeLessThan(100)
  const alpha = data.map((_, i) => (i % 900 < 600 ? 0 : 255))
  expect(chooseRegion({ ...image, alpha }, whole(image), 150).x).toBeGreaterThan(650)
})

test.each([
  [100, 100],
  [700, 40],
  [40, 700],
  [500, 500],
  [130, 125],
  [400, 90],
])('on %i×%i it stays inside and within its area', (width, height) => {
  const region = chooseRegion(flat(width, height), whole({ width, height }), 120)
  expect(region.x >= 0 && region.x + region.width <= width).toBe(true)
  expect(region.y >= 0 && region.y + region.height <= height).toBe(true)
  expect(region.width * region.height).toBeLessThanOrEqual(120 * 120)
  expect(Math.min(region.width, region.height)).toBe(Math.min(width, height, 120))
})
