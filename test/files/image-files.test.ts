import { join } from 'node:path'
import { expect, test } from 'vitest'
import { loadImage, saveImage } from '../../src/jobs/image-files'
import { scratchFolder, testPool } from '../support/bundle'

const pool = testPool()
const folder = scratchFolder()

test('a sample comes back from a PNG as it was', async () => {
  const { image } = await loadImage(pool, 'resources/samples/cameraman-256.png')
  await saveImage(pool, join(folder, 'a.png'), image, { overwrite: false })
  expect((await loadImage(pool, join(folder, 'a.png'))).image).toEqual(image)
})
