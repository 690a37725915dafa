import { expect, test } from 'vitest'
import { Tally } from '../../../src/jobs/batch/tally'

test('the time left follows the work done, which skipped files are no part of', () => {
  const tally = new Tally([900, 100, 200, 300])
  tally.finish(0, { status: 'up-to-date', run: {} })
  expect(tally.take(5).secondsLeft).toBeUndefined()
  tally.finish(1, { status: 'restored', run: {} })
  tally.advance(2, 0.5)
  // 200 bytes in 10 s, and 400 to go.
  expect(tally.take(10)).toMatchObject({ secondsLeft: 20, fraction: 2.5 / 4, finished: [{ index: 1 }] })
})

test('no time left is given from the first steps of the first file', () => {
  const tally = new Tally([100, 100])
  tally.advance(0, 0.02)
  expect(tally.take(9).secondsLeft).toBeUndefined()
  tally.advance(0, 0.5)
  expect(tally.take(10).secondsLeft).toBe(30)
})
