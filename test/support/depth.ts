import { withDepth } from '../../src/contract/raster'
import { SRGB } from '../../src/imaging/camera/curve'
import { buildKernel } from '../../src/imaging/operators/kernels'
import { degrade } from '../../src/imaging/tiles/degrade'
import { leaves } from './pictures'

/** A picture that is sharp up to column 160, under a disk of radius 3 up to 288, and under one of 6 beyond. */
export function inDepth() {
  const reference = leaves(416, 208)
  const layers = [0.1, 3, 6].map((radius) => {
    const blur = { kernel: buildKernel({ type: 'disk', radius }), extension: 'reflect', linear: SRGB }
    return withDepth(degrade(reference, { ...blur, noise: 0.004, seed: 1 }), 8).data
  })
  const data = reference.data.map((_, i) => layers[Number(i % 416 >= 160) + Number(i % 416 >= 288)][i])
  return { image: { ...reference, data }, reference }
}
