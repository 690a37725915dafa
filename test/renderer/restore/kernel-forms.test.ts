import { expect, test } from 'vitest'
import { kernelSpecSchema } from '../../../src/contract/kernel-spec'
import { PARAMETERS, STARTING_KERNELS } from '../../../src/renderer/restore/panels/kernel-forms'

test.each(Object.keys(PARAMETERS))('the controls of a %s kernel allow just what the contract allows', (shape) => {
  for (const { key, min, max, limits } of PARAMETERS[shape]) {
    const accepts = (value) => kernelSpecSchema.safeParse({ ...STARTING_KERNELS[shape], [key]: value }).success
    expect([min, max, ...limits].map(accepts)).toEqual([true, true, true, true])
    expect([limits[0] - 0.001, limits[1] + 1].map(accepts)).toEqual([false, false])
  }
})
