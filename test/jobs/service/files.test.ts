import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { scratchFolder } from '../../support/bundle'
import { testApi, testResources } from '../../support/service'

const desktop = { choosePath: vi.fn() }
const api = testApi(testResources(), desktop)
const [listed, folder] = [scratchFolder(), scratchFolder()]

test('a listing has folders first, numbers in order and nothing hidden', async () => {
  mkdirSync(join(listed, 'z'))
  for (const name of ['a10.png', 'a2.png', '.hidden']) writeFileSync(join(listed, name), '')
  const { entries, parent } = await api.listFolder({ path: listed })
  expect(entries.map(({ name }) => name)).toEqual(['z', 'a2.png', 'a10.png'])
  expect(parent).toBe(dirname(listed))
  await expect(api.listFolder({ path: join(listed, 'absent') })).rejects.toThrow(/absent cannot be read/)
})

test('an export goes where the dialog says, nowhere if it is dismissed, and never over an open image', async () => {
  const request = { name: 'chart.png', bytes: Uint8Array.of(1, 2) }
  desktop.choosePath.mockResolvedValueOnce(null)
  expect(await api.saveExport(request)).toBeNull()

  desktop.choosePath.mockResolvedValueOnce(join(folder, 'out.png'))
  expect([...readFileSync(await api.saveExport(request))]).toEqual([1, 2])

  const path = join(folder, 'in.png')
  copyFileSync('resources/samples/text.png', path)
  await api.openImage({ path })
  desktop.choosePath.mockResolvedValueOnce(path)
  await expect(api.saveExport(request)).rejects.toThrow(/never replaced/)
})
