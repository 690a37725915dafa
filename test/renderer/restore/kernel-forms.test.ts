import { expect, test } from 'vitest'
import { kernelSpecSchema } from '../../../src/contract/kernel-spec'
import { namesOf, PARAMETERS, STARTING_KERNELS } from '../../../src/renderer/restore/kernel-forms'

test.each(Object.keys(PARAMETERS))('the controls of a %s kernel allow just what the contract allows', (shape) => {
  for (const { key, min, max, limits } of PARAMETERS[shape]) {
    const accepts = (value) => kernelSpecSchema.safeParse({ ...STARTING_KERNELS[shape], [key]: value }).success
    expect([min, max, ...limits].map(accepts)).toEqual([true, true, true, true])
    expect([limits[0] - 0.001, limits[1] + 1].map(accepts)).toEqual([false, false])
  }
})

test('alternatives have names that tell them apart, and none takes a free-form kernel for a shake', () => {
  const path = { type: 'matrix', rows: [[1, 2, 1]] }
  const kernels = [path, { ...path }, { type: 'disk', radius: 3.14 }, { type: 'motion', length: 12.3, angle: 30.2 }]
  expect(namesOf(kernels).map(({ kind, measure }) => `${kind}, ${measure}`)).toEqual([
    'Free-form, 3 × 1 px',
    'Free-form 2, 3 × 1 px',
    'Out of focus, radius 3.1 px',
    'Straight motion, 12 px at 30°',
  ])
})
