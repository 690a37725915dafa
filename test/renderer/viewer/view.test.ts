import { expect, test } from 'vitest'
import {
  bestColumns,
  confined,
  fitted,
  rectBetween,
  toImage,
  toPane,
  visibleRect,
  zoomed,
} from '../../../src/renderer/viewer/view'

const image = { width: 6000, height: 4000 }
const pane = { width: 900, height: 700 }

test('a fitted picture is all in sight', () => {
  expect(visibleRect(fitted(image, pane), pane, image)).toEqual({ x: 0, y: 0, ...image })
})

test('zooming keeps the pixel under the pointer there', () => {
  const [view, pointer] = [fitted(image, pane), { x: 120, y: 500 }]
  const after = toPane(zoomed(view, pane, 16, pointer), pane, toImage(view, pane, pointer))
  expect(after.x).toBeCloseTo(pointer.x)
  expect(after.y).toBeCloseTo(pointer.y)
})

test('the picture cannot be dragged away, and is centred where it fits', () => {
  expect(visibleRect(confined({ x: -500, y: 9000, scale: 1 }, image, pane), pane, image)).toEqual({
    x: 0,
    y: 3300,
    ...pane,
  })
  expect(confined({ x: 0, y: 0, scale: 0.1 }, image, pane)).toMatchObject({ x: 3000, y: 2000 })
})

test('a drag in any direction, even past the edge, gives whole pixels of the image', () => {
  expect(rectBetween({ x: 20.5, y: 4100 }, { x: -7, y: 3990.2 }, image)).toEqual({
    x: 0,
    y: 3990,
    width: 21,
    height: 10,
  })
})

test('panes are arranged to suit the picture', () => {
  expect(bestColumns(2, { width: 100, height: 400 }, pane)).toBe(2)
  expect(bestColumns(2, { width: 400, height: 100 }, pane)).toBe(1)
})
