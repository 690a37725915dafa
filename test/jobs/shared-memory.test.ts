import { expect, test, vi } from 'vitest'
import { allocateSamples, shareable, SHARED_BYTES } from '../../src/contract/raster'
import { encodeImage } from '../../src/files/write-image'
import { loadImage } from '../../src/jobs/image-files'
import { collectAfter } from '../../src/jobs/shared-memory'
import { testPool } from '../support/bundle'

const pool = testPool(1)

test.each(['tiff', 'png', 'jpeg'])('a large %s arrives from its worker in shared memory', async (format) => {
  const image = { width: 4096, height: SHARED_BYTES / 4096, channels: 1, data: new Uint8Array(SHARED_BYTES).fill(7) }
  const bytes = Buffer.concat((await encodeImage(format, image)).parts)
  const { data } = (await loadImage(pool, { name: 'large', bytes })).image
  expect([data.buffer instanceof SharedArrayBuffer, data.at(-1)]).toEqual([true, 7])
})

test('samples that are shared already are not copied', () => {
  const data = allocateSamples(32, SHARED_BYTES)
  expect(shareable({ width: 1, height: 1, channels: 1, data }).data === data).toBe(true)
})

test('a picture that comes again and again brings on one collection, and each new picture another', () => {
  const timers = vi.spyOn(globalThis, 'setTimeout')
  const picture = () => ({ data: allocateSamples(8, 2 ** 26) })
  const first = picture()
  for (let message = 0; message < 5; message++) collectAfter(structuredClone(first))
  expect(timers).toHaveBeenCalledTimes(1)
  collectAfter(picture())
  expect(timers).toHaveBeenCalledTimes(2)
  timers.mockRestore()
})

test('memory that cannot be had is refused in plain words', () => {
  expect(() => allocateSamples(32, 2 ** 31)).toThrow('not enough memory')
})
