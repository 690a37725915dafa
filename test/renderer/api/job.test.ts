import { expect, test, vi } from 'vitest'
import { Cancelled } from '../../../src/contract/errors'
import { Job } from '../../../src/renderer/api/job'

const untilAborted = (value) => (signal) =>
  new Promise((resolve) => signal.addEventListener('abort', () => resolve(value)))

test('a new run cancels the last, whose result is discarded', async () => {
  const [job, discard] = [new Job(), vi.fn()]
  const first = job.run(untilAborted('stale'), discard)
  const second = job.run(untilAborted('so far'), discard)
  expect(await first).toBeUndefined()
  expect(job.busy).toBe(true)
  job.cancel()
  expect(await second).toBe('so far')
  expect(job.busy).toBe(false)
  expect(discard.mock.calls).toEqual([['stale']])
})

test('a failure is kept until the next run, and a cancellation is none', async () => {
  const job = new Job()
  await job.run(() => Promise.reject(new Error('no such file')))
  expect(job.error).toBe('no such file')
  await job.run(() => Promise.reject(new Cancelled()))
  expect(job.error).toBe('')
})
