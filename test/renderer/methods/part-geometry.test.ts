import { expect, test } from 'vitest'
import { partAround, sideFor } from '../../../src/renderer/methods/part-geometry'

test('the part stays within the picture, and a small picture is taken whole', () => {
  const corner = { x: 5000, y: 0 }
  expect(partAround(corner, 256, { width: 4000, height: 3000 })).toEqual({ x: 3744, y: 0, width: 256, height: 256 })
  expect(partAround(corner, 256, { width: 2000, height: 40 })).toEqual({ x: 1744, y: 0, width: 256, height: 40 })
  expect(partAround(corner, 256, { width: 448, height: 172 })).toEqual({ x: 0, y: 0, width: 448, height: 172 })
})

test('a long blur gets a larger part', () => {
  expect([20, 150].map((length) => sideFor({ type: 'motion', length, angle: 0 }))).toEqual([256, 512])
})
