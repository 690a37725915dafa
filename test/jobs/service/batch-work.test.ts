import { appendFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { batchFolders, bytesOf } from '../../support/batch'
import { scratchFolder } from '../../support/bundle'
import { testApi } from '../../support/service'

const api = testApi()
const scratch = scratchFolder()
const settings = { kernel: { type: 'matrix', rows: [[1, 2, 1]] }, sharpness: 1 }

test.each([
  ['png', 'a.png', false],
  ['jpeg', 'a.jpg', true],
])('a batch’s %s comes back with its settings, until it is edited', async (format, name, isLossy) => {
  const { input, output } = await batchFolders(scratch, { 'a.png': 1 })
  await api.runBatch({ input, output, recursive: false, format, settings, estimateOnce: false, overwrite: false })
  const request = { image: (await api.openImage({ path: join(input, 'a.png') })).id, folder: output, output: name }
  const work = await api.batchWork(request)
  expect(work).toMatchObject({
    settings: { kernel: { type: 'matrix' }, sharpness: 1, lambda: 'auto' },
    result: { isLossy },
  })

  const { images } = await api.restore({ image: request.image, settings: work.settings })
  const { bytes } = await api.encodeImage({ image: (isLossy ? images : work.result.images)[0].id, name })
  expect(bytesOf(output, name).equals(bytes)).toBe(true)

  appendFileSync(join(output, name), 'x')
  expect(await api.batchWork(request)).toBeNull()
})
