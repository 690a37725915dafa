import { beforeEach, expect, it, vi } from 'vitest'
import { Cancelled } from '../../../src/contract/errors'
import { Trial } from '../../../src/renderer/lab/trial'

const released = vi.hoisted(() => [])
vi.mock('../../../src/renderer/api', () => ({ release: (...images) => released.push(...images) }))

let trial, settle
beforeEach(() => {
  released.length = 0
  trial = new Trial({
    perform: () =>
      new Promise((resolve, reject) => (settle = (end) => (end instanceof Error ? reject(end) : resolve(end)))),
    imagesOf: ({ report }) => [report],
  })
})

async function run(size, end, cancel = false) {
  const running = trial.run({ size })
  if (cancel) trial.job.cancel()
  settle(end instanceof Error ? end : { report: end })
  await running
  return [trial.state.setup?.size, trial.state.result?.report, trial.state.cancelled]
}

it('keeps a finished result through re-runs that are cancelled or fail', async () => {
  await run(1, 'whole')
  expect(await run(2, 'part', true)).toEqual([1, 'whole', 'earlier'])
  expect(await run(3, new Cancelled(), true)).toEqual([1, 'whole', 'earlier'])
  expect(await run(4, new Error('no'))).toEqual([1, 'whole', undefined])
  expect(released).toEqual(['part'])
  expect(await run(5, 'newer')).toEqual([5, 'newer', undefined])
  trial.clear()
  expect(released).toEqual(['part', 'whole', 'newer'])
})

it('shows how far a first run came, until the next', async () => {
  expect(await run(1, 'part', true)).toEqual([1, 'part', 'part'])
  expect(await run(2, 'more', true)).toEqual([2, 'more', 'part'])
  expect(released).toEqual(['part'])
})
