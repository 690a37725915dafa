import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { GRACE_MILLISECONDS, REST_MILLISECONDS, Scheduler } from '../../../src/renderer/restore/scheduler'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

/** Stages that end when the test says so. */
function fakeStages() {
  const stages = []
  const scheduler = new Scheduler((region = 'whole') => new Promise((end) => stages.push({ region, end })))
  return {
    scheduler,
    started: () => stages.map(({ region }) => region),
    async finish(outcome = true, thenWait = REST_MILLISECONDS) {
      stages.at(-1).end(outcome)
      await vi.advanceTimersByTimeAsync(thenWait)
    },
  }
}

test('previews run first, then the whole image', async () => {
  const { scheduler, started, finish } = fakeStages()
  scheduler.request(['middle', 'visible'])
  await finish()
  await finish()
  expect(started()).toEqual(['middle', 'visible', 'whole'])
})

test('a drag sees pictures, skips the values it has passed, and starts the whole image only at rest', async () => {
  const { scheduler, started, finish } = fakeStages()
  for (const value of ['a', 'b', 'c']) scheduler.request([value])
  await finish(true, 0)
  expect(started()).toEqual(['a', 'c'])
  await finish()
  expect(started()).toEqual(['a', 'c', 'whole'])
})

test('a slow preview is superseded after its grace, and the whole image at once', async () => {
  const { scheduler, started, finish } = fakeStages()
  scheduler.request(['a'])
  scheduler.request(['b'])
  await vi.advanceTimersByTimeAsync(GRACE_MILLISECONDS)
  await finish()
  scheduler.request(['c'])
  expect(started()).toEqual(['a', 'b', 'whole', 'c'])
})

test('nothing follows a failure or a stop', async () => {
  const { scheduler, started, finish } = fakeStages()
  scheduler.request(['a'])
  await finish(false)
  scheduler.request(['b'])
  await finish(true, 0)
  await finish(true, 0)
  scheduler.stop()
  await vi.advanceTimersByTimeAsync(REST_MILLISECONDS)
  expect(started()).toEqual(['a', 'b'])
})
