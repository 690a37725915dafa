import { beforeEach, expect, test } from 'vitest'
import {
  DEFAULTS,
  estimateLoan,
  ownSettings,
  replaceSettings,
  sampleLoan,
  settings,
} from '../../../src/renderer/restore/settings'

const own = { ...DEFAULTS, quality: 'best' }
beforeEach(() => replaceSettings(own))

test('what an estimate set does not carry over, but what the user then adjusted does', () => {
  settings.value = estimateLoan.lend(settings.value, {
    kernel: { type: 'disk', radius: 4 },
    second: 'kernel',
    sharpness: -1,
  })
  settings.value.sharpness = 2
  expect(ownSettings()).toEqual({ ...own, sharpness: 2 })
})

test('nothing of an example carries over, even once adjusted', () => {
  settings.value = sampleLoan.lend(settings.value, { ...DEFAULTS, ellRatio: 0.7 }, { firm: true })
  settings.value.ellRatio = 0.6
  expect(ownSettings()).toEqual(own)
})

test('a second exposure and simulation belong to one picture', () => {
  Object.assign(settings.value, { second: 'exposure', secondImage: 'b.png', simulate: true })
  expect(ownSettings()).toEqual(own)
})
