import { expect, test } from 'vitest'
import { logTicks } from '../../../src/renderer/chart/log-ticks'

test('any range gets a few ticks, all inside it', () => {
  for (const min of [3e-12, 0.07, 1, 812]) {
    for (const ratio of [1.0001, 1.3, 7, 9, 60, 101, 1e5, 1e20]) {
      const ticks = logTicks(min, min * ratio)
      expect(ticks.length).toBeGreaterThanOrEqual(2)
      expect(ticks.length).toBeLessThanOrEqual(7)
      expect(ticks.every((tick) => tick >= min * (1 - 1e-12) && tick <= min * ratio * (1 + 1e-12))).toBe(true)
    }
  }
})

test('an empty or endless range gets none', () => {
  expect([logTicks(1, 1), logTicks(0, 1), logTicks(1, Infinity)]).toEqual([[], [], []])
})
