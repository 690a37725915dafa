import { expect, test } from 'vitest'
import { parseSettings } from '../../../src/contract/settings'
import { canDraft, previewsOf } from '../../../src/renderer/restore/previews'

const large = { width: 6000, height: 4000 }
const all = (size) => ({ x: 0, y: 0, ...size })

test('the middle of the view comes first, then all of the view unless that is most of the image', () => {
  const part = { x: 100, y: 200, width: 1000, height: 600 }
  expect(previewsOf(large, part, true)).toEqual([
    { region: { x: 344, y: 244, width: 512, height: 512 }, draft: true },
    { region: part },
  ])
  expect(previewsOf(large, all(large), true)).toEqual([
    { region: { x: 2744, y: 1744, width: 512, height: 512 }, draft: true },
  ])
})

test('a preview that would save little is left out', () => {
  const [modest, small] = [all({ width: 600, height: 400 }), all({ width: 256, height: 256 })]
  expect(previewsOf(large, modest, false)).toEqual([{ region: modest }])
  expect(previewsOf(modest, modest, false)).toEqual([])
  expect(previewsOf(modest, modest, true)).toHaveLength(1)
  expect(previewsOf(small, small, true)).toEqual([])
})

test('only an accelerated run of automatic length is drafted', () => {
  expect(canDraft(parseSettings({}))).toBe(true)
  for (const change of [{ iterations: 50 }, { prior: 'haar' }, { ellRatio: 0.7 }, { acceleration: 'off' }]) {
    expect(canDraft(parseSettings(change))).toBe(false)
  }
})
