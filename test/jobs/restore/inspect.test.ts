import { expect, test } from 'vitest'
import { Cancelled } from '../../../src/contract/errors'
import { withInspection } from '../../../src/jobs/restore/inspect'
import { testPool } from '../../support/bundle'

const pool = testPool()
const side = 1500

function photo(barRows) {
  const data = new Uint8Array(side * side).map((_, i) => (i < barRows * side ? 0 : 90 + (i % side) / 12))
  return { image: { width: side, height: side, channels: 1, data }, search: true }
}

const untilStopped = (signal) =>
  new Promise((_, reject) =>
    signal.aborted ? reject(new Cancelled()) : signal.addEventListener('abort', () => reject(new Cancelled())),
  )

test('work on a picture without flaws is done once', async () => {
  let runs = 0
  expect(await withInspection(pool, photo(0), undefined, async () => ++runs)).toBe(1)
})

test('work that began on a wrong guess is stopped, and done again with the flaws', async () => {
  const work = async ({ aside, notes }, signal) => (aside ? notes : untilStopped(signal))
  expect(await withInspection(pool, photo(100), undefined, work)).toEqual([expect.stringContaining('bars at the edge')])
})

test('a cancel reaches the work that began on a guess', async () => {
  const controller = new AbortController()
  const work = (_, signal) => (controller.abort(), untilStopped(signal))
  await expect(withInspection(pool, photo(0), controller.signal, work)).rejects.toBeInstanceOf(Cancelled)
})
