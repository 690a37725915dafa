import { expect, test } from 'vitest'
import { fieldKernels } from '../../../src/renderer/restore/field-kernels'
import { maskSizeOf, paintStroke, pathsOf } from '../../../src/renderer/restore/mask-painting'
import { cornersOf } from '../../../src/renderer/viewer/tools'

const blank = (width, height) => ({ width, height, data: new Uint8Array(width * height) })
const area = ({ data }) => data.reduce((sum, value) => sum + value, 0)

test('a rectangle marks its pixels, at the mask’s scale and cut to the picture', () => {
  const mask = blank(4, 3)
  paintStroke(mask, { tool: 'rectangle', points: cornersOf({ x: 20, y: 4 }, { x: 4, y: -9 }) }, 0.5)
  expect(mask.data.join('')).toBe('001100110000')
  expect(pathsOf(mask)).toEqual({ area: 'M2 0H4v1H2zM2 1H4v1H2z', edge: 'M2 0v1M4 0v1M2 0H4M2 1v1M4 1v1M2 2H4' })
})

test('a lasso that goes round twice leaves no hole', () => {
  const mask = blank(100, 100)
  const points = Array.from({ length: 200 }, (_, i) => ({
    x: 50 + 40 * Math.cos(i / 16),
    y: 50 + 40 * Math.sin(i / 16),
  }))
  paintStroke(mask, { tool: 'lasso', points }, 1)
  expect(area(mask) / (Math.PI * 40 ** 2)).toBeCloseTo(1, 1)
})

test('a brush covers what lies within its radius of the path, and the eraser takes just that away', () => {
  const mask = blank(100, 100)
  const stroke = {
    points: [
      { x: 20, y: 30 },
      { x: 60, y: 60 },
    ],
    radius: 10,
  }
  paintStroke(mask, { tool: 'brush', ...stroke }, 1)
  expect(area(mask) / (50 * 20 + Math.PI * 100)).toBeCloseTo(1, 1)
  paintStroke(mask, { tool: 'eraser', ...stroke }, 1)
  expect(area(mask)).toBe(0)
})

test('a mask has the picture’s shape, and a bounded size', () => {
  expect([maskSizeOf({ width: 300, height: 200 }), maskSizeOf({ width: 4000, height: 6000 })]).toEqual([
    { width: 300, height: 200 },
    { width: 1024, height: 1536 },
  ])
})

test('under a roll, the kernels laid over the picture point opposite ways on opposite sides', () => {
  const kernels = fieldKernels({ poses: [[0, 0, 2, 1]] }, { width: 1000, height: 600 })
  const middleRow = kernels.filter(({ y }) => y === 300)
  const drop = ({ picture: { pixels, width } }) =>
    Math.floor(pixels.findIndex((value, i) => i % 4 === 0 && value) / 4 / width) - (width >> 1)
  expect(middleRow.map(drop)).toEqual([-14, -7, 0, 7, 14])
})
