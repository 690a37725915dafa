import { setImmediate } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { MemoryBudget } from '../../../src/jobs/batch/budget'

test('work runs together while it fits, in order, and alone when it is too large', async () => {
  const budget = new MemoryBudget(10)
  const running = new Set()
  const seen = []
  const work = (bytes) =>
    budget.spend(bytes, async () => {
      seen.push([...running.add(bytes)])
      await setImmediate()
      running.delete(bytes)
      if (bytes === 25) throw new Error('A failure gives its memory back too.')
    })
  await Promise.allSettled([4, 5, 25, 1, 9].map(work))
  expect(seen).toEqual([[4], [4, 5], [25], [1], [1, 9]])
})
