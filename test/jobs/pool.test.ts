import { expect, test, vi } from 'vitest'
import { loadImage } from '../../src/jobs/image-files'
import { fits } from '../files/support/formats'
import { testPool } from '../support/bundle'

const pool = testPool(1)

test('many tasks may wait on one signal without a warning of a leak', async () => {
  const warn = vi.spyOn(process, 'emitWarning')
  const { signal } = new AbortController()
  const files = await Promise.all(
    Array.from({ length: 30 }, () => loadImage(pool, { name: 'sky', bytes: fits() }, signal)),
  )
  expect([files.length, warn.mock.calls]).toEqual([30, []])
})
