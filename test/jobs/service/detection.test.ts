import { expect, test, vi } from 'vitest'
import { estimateBlur } from '../../../src/jobs/restore/find-blur'
import { testApi } from '../../support/service'

vi.mock('../../../src/jobs/restore/find-blur')
const api = testApi()
const kernel = { type: 'disk', radius: 4 }

test.each([
  ['blurred', {}, { kernel }],
  ['unfixable', {}, {}],
  ['sharp', {}, {}],
  ['featureless', { kernel }, {}],
])('an estimate that says %s changes just the settings it should', async (verdict, settings, changes) => {
  estimateBlur.mockResolvedValue({ verdict, kernel })
  const { id } = await api.openImage({ sample: 'text' })
  expect((await api.detectBlur({ image: id, options: {}, settings })).changes).toEqual(changes)
})
