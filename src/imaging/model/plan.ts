import type { Kernel, Size } from '../../contract/raster'
import type { ResolvedSettings } from '../../contract/settings'

/** All that is decided once for a whole image, and handed to each of its tiles. */
export interface Plan {
  settings: ResolvedSettings
  /** Both have odd sides. */
  kernel: Kernel
  secondKernel?: Kernel
  /** For an inexact kernel: the autocorrelation of the gradient of the error it may leave, in variances of the noise. */
  leeway?: Kernel
  /** The picture's typical gradient and its span of brightness: the scales that thresholds are set against. */
  contrast: number
  span: number
  /** The noise that λ stands for: the real one, scaled by how far the user has moved λ from the automatic value. */
  assumedNoise: number
  /** Samples from here up count as clipped; Infinity if the input's format does not clip. */
  ceiling: number
}

/** How far, in each direction, light from outside reaches into the picture. */
export function reachOf({ kernel, secondKernel = kernel }: Pick<Plan, 'kernel' | 'secondKernel'>): Size {
  return {
    width: Math.max(kernel.width, secondKernel.width, 3) >> 1,
    height: Math.max(kernel.height, secondKernel.height, 3) >> 1,
  }
}
