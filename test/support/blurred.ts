import { withDepth } from '../../src/contract/raster'
import { degrade } from '../../src/imaging/tiles/degrade'
import { buildKernel } from '../../src/imaging/operators/kernels'

const HOOK = ['#........', '.#.......', '.##......', '..#......', '..#....##', '...#..#..', '....##...']

/** A shake with no symmetry, so that a flipped estimate does not pass. */
export const hook = { type: 'matrix', rows: HOOK.map((row) => [...row].map((tap) => (tap === '#' ? 1 : 0))) }

/** An 8-bit shot of `image` through the given kernel. */
export function blurred(image, spec, noise = 0.01, seed = 1) {
  return withDepth(degrade(image, { kernel: buildKernel(spec), extension: 'reflect', linear: false, noise, seed }), 8)
}

export const flat = (width, height, level = 128) => ({
  width,
  height,
  channels: 1,
  data: new Uint8Array(width * height).fill(level),
})
