import { withDepth } from '../../src/contract/raster'
import { degrade } from '../../src/imaging/tiles/degrade'
import { buildKernel } from '../../src/imaging/operators/kernels'

const HOOK = ['#........', '.#.......', '.##......', '..#......', '..#....##', '...#..#..', '....##...']

/** A shake with no symmetry, so that a flipped estimate does not pass. */
export const hook = { type: 'matrix', rows: HOOK.map((row) => [...row].map((tap) => (tap === '#' ? 1 : 0))) }

/** `image` through the given kernel, without noise or rounding. */
export function convolved(image, spec) {
  return degrade(image, { kernel: buildKernel(spec), extension: 'reflect', linear: false, noise: 0, seed: 1 })
}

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

/** What the blur map might say of a shaken picture. */
export const shakenMap = {
  ...{ sharp: 0.05, aperture: 0.03, softness: 0.02, path: 0.9, inFocus: 0 },
  ...{ round: { size: 2, doubt: 0.5 }, long: { size: 3, doubt: 0.5 }, angle: 0.5, directedness: 0.8, width: 0.3 },
  level: 0,
  roll: { sweep: { x: 9, y: 5, turn: 0 }, evidence: 0 },
}

/** A float picture under a camera's unsharp mask. */
export function sharpened(image, amount) {
  const { data } = convolved(image, { type: 'gaussian', sigma: 1.5, size: 13 })
  return { ...image, data: image.data.map((value, i) => value + amount * (value - data[i])) }
}
