import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { Cancelled, InputError } from '../../src/contract/errors'
import { allocateSamples } from '../../src/contract/raster'
import { encodeImage } from '../../src/files/write-image'
import { loadImage, saveImage } from '../../src/jobs/image-files'
import { gif, profile } from '../files/support/handmade'
import { largestDifference, ramps } from '../files/support/pictures'
import { scratchFolder, testPool } from '../support/bundle'

const pool = testPool(1)
const folder = scratchFolder()

test.each(['png', 'jpg', 'tif', 'webp'])(
  'a worker saves and loads %s, and the raster stays usable',
  async (extension) => {
    const [image, path] = [ramps(), join(folder, `été 写真.${extension}`)]
    expect(await saveImage(pool, path, image, { metadata: { icc: profile('RGB ') }, overwrite: false })).toEqual([])
    const file = await loadImage(pool, path)
    expect(largestDifference(file.image.data, image.data)).toBeLessThan(extension === 'jpg' ? 8 : 1)
    expect(file.metadata.icc).toEqual(profile('RGB '))
    expect(file.metadata.icc.buffer.byteLength).toBe(file.metadata.icc.length)
  },
)

const threePool = testPool(3)

test('a large JPEG that several threads encode is the file that one would write', async () => {
  const size = { width: 1700, height: 1701, channels: 3 }
  const data = allocateSamples(8, 3 * size.width * size.height)
  for (let i = 0; i < data.length; i++) data[i] = (i % 5100) / 40 + i / 70_000
  const run = vi.spyOn(threePool, 'run')
  await saveImage(threePool, join(folder, 'large.jpg'), { ...size, data }, { overwrite: false, jpegQuality: 80 })
  expect(run.mock.calls.filter(([task]) => task === 'jpeg-strips')).toHaveLength(3)
  const { parts } = await encodeImage('jpeg', { ...size, data }, {}, { threads: 1, jpegQuality: 80 })
  expect(Buffer.compare(readFileSync(join(folder, 'large.jpg')), Buffer.concat(parts))).toBe(0)
})

test('bytes without a path are loaded, and their faults named', async () => {
  expect((await loadImage(pool, { name: 'pasted', bytes: gif() })).format).toBe('gif')
  const bytes = readFileSync('resources/samples/text.png').subarray(0, 900)
  await expect(loadImage(pool, { name: 'pasted', bytes })).rejects.toEqual(
    new InputError('pasted: the file is cut short; copy or download it again'),
  )
})

test('a cancelled save leaves no file', async () => {
  const path = join(folder, 'cancelled.png')
  const controller = new AbortController()
  const saving = saveImage(pool, path, ramps({ width: 1500, height: 1500 }), {
    overwrite: false,
    signal: controller.signal,
  })
  controller.abort()
  await expect(saving).rejects.toBeInstanceOf(Cancelled)
  expect(existsSync(path)).toBe(false)
})
