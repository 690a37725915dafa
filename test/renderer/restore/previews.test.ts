import { expect, test } from 'vitest'
import { previewsOf } from '../../../src/renderer/restore/previews'

const large = { x: 0, y: 0, width: 6000, height: 4000 }

test('the middle of the view comes first, then all of the view unless that is most of the image', () => {
  const part = { x: 100, y: 200, width: 1000, height: 600 }
  expect(previewsOf(large, part)).toEqual([{ x: 344, y: 244, width: 512, height: 512 }, part])
  expect(previewsOf(large, large)).toEqual([{ x: 2744, y: 1744, width: 512, height: 512 }])
})

test('a preview that would save little is left out', () => {
  const small = { x: 0, y: 0, width: 600, height: 400 }
  expect(previewsOf(large, small)).toEqual([small])
  expect(previewsOf(small, small)).toEqual([])
})
