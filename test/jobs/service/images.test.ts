import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { dng, fits, heic } from '../../files/support/formats'
import { numbers, page, tiff } from '../../files/support/handmade'
import { scratchFolder } from '../../support/bundle'
import { testApi } from '../../support/service'

const api = testApi()
const firstTile = async ({ id }) => (await api.imageTile({ id, level: 0, column: 0, row: 0 })).pixels

test.each([
  ['heic', heic(), false],
  ['raw', dng(), false],
  ['fits', fits(), true],
])('the bundle opens %s, and shows it neither black nor white', async (format, bytes, stretched) => {
  const opened = await api.openImage({ name: 'picture', bytes })
  expect(opened).toMatchObject({ format, stretched })
  const greens = (await firstTile(opened)).filter((_, i) => i % 4 === 1).sort()
  expect(Math.abs(greens[greens.length >> 1] - 128)).toBeLessThan(90)
})

test('any plane of a stack can be opened, and is shown as the brighter one before it', async () => {
  const bytes = tiff([1000, 100].map((peak) => page(3, 1, [numbers(2, [0, 50, peak], 'LE')], { 258: 16 })))
  const path = join(scratchFolder(), 'stack.tif')
  writeFileSync(path, bytes)
  for (const source of [{ path }, { name: 'stack.tif', bytes }]) {
    const first = await api.openImage(source)
    const second = await api.openImage({ planeOf: first.id, plane: 1 })
    expect([first.plane, second.plane, first.notes, second.stack.axes[0].size]).toEqual([0, 1, [], 2])
    const [one, other] = [await firstTile(first), await firstTile(second)]
    expect([other[4], other[8] < one[8]]).toEqual([one[4], true])
  }
  const single = await api.openImage({ sample: 'text' })
  await expect(api.openImage({ planeOf: single.id, plane: 1 })).rejects.toThrow(/only one plane/)
})
