import { expect, test } from 'vitest'
import { gravestOf } from '../../../src/renderer/chart/gravest'
import { testApi } from '../../support/service'

const api = testApi()
const part = { x: 100, y: 60, width: 64, height: 48 }
const pixelsOf = async ({ id }) => (await api.imageTile({ id, level: 0, column: 0, row: 0 })).pixels

test('on a part, a run that diverges gives the picture that blew up beside its best', async () => {
  const { id } = await api.openImage({ sample: 'cameraman' })
  const settings = {
    simulate: true,
    kernel: { type: 'disk', radius: 2 },
    ellRatio: 0.65,
    iterations: 120,
    tolerance: 0,
  }
  const { report, images, blownUp } = await api.compareMethods({
    image: id,
    settings,
    methods: ['fista', 'weak'],
    part,
  })
  expect(report.runs.map((run) => gravestOf(run).kind)).toEqual(['diverged', 'ell-below-l'])
  expect(blownUp).toEqual([{ id: expect.any(Number), width: 64, height: 48 }, null])
  const clipped = async (image) => (await pixelsOf(image)).filter((value, i) => i % 4 === 0 && value % 255 === 0).length
  expect(await clipped(blownUp[0])).toBeGreaterThan(0.7 * 64 * 48)
  expect(await clipped(images[0])).toBeLessThan(0.1 * 64 * 48)
})

test('a blur that varies becomes the kernel of the part, and a part outside the picture is refused', async () => {
  const { id } = await api.openImage({ sample: 'cameraman' })
  const field = { poses: [-2, -1, 0, 1, 2].map((roll) => [0, 0, roll, 1]) }
  const request = { image: id, settings: { kernel: { type: 'box', size: 1 }, field, iterations: 1 }, methods: ['pgm'] }
  const { settings } = (await api.compareMethods({ ...request, part: { ...part, y: 0 } })).report
  expect([settings.field, settings.kernel.rows[0].length > 6]).toEqual([null, true])
  await expect(api.compareMethods({ ...request, part: { ...part, x: 200 } })).rejects.toThrow(/outside cameraman/)
})
