import type { Field } from '../../contract/field'
import type { Kernel, Rect, Size } from '../../contract/raster'
import type { ResolvedSettings } from '../../contract/settings'
import type { Camera } from '../camera/response'

/** All that is decided once for a whole image, and handed to each of its tiles. Sizes are shares of the camera's white. */
export interface Plan {
  /** As the solver takes them. */
  settings: ResolvedSettings
  /** As the user states them: with noise, λ and ε as shares of full scale. */
  stated: ResolvedSettings
  /** What the solver's 1 is in the settings that are stated. */
  unit: number
  camera: Camera
  /** All kernels have odd sides. */
  kernel: Kernel
  secondKernel?: Kernel
  /** In place of `kernel`: one each for red, green and blue, or a levelled field about a centre, in pixels. */
  colourKernels?: Kernel[]
  varying?: { field: Field; centre: { x: number; y: number }; reach: Size }
  /** For an inexact kernel: the autocorrelation of the gradient of the error it may leave, in variances of the noise. */
  leeway?: Kernel
  /** From 0 to 1: how far off the network is told that the blur may be. */
  doubt: number
  hasHeadStart: boolean
  /** Left by the layout: the tiles are solved at half their size, and the network looks at them in so many ways. */
  isHalfSize?: boolean
  outlooks?: number
  /** Of the network, where the usual number would take too long. */
  rounds?: number
  /** The picture's typical gradient and its span of brightness: the scales that thresholds are set against. */
  contrast: number
  span: number
  /** Never zero. */
  noise: number
  /** The noise that λ stands for: the real one, scaled by how far the user has moved λ from the automatic value. */
  assumedNoise: number
}

/** The plan for a part of the image. */
export function planWithin(plan: Plan, { x, y }: Rect): Plan {
  const { varying } = plan
  return varying
    ? { ...plan, varying: { ...varying, centre: { x: varying.centre.x - x, y: varying.centre.y - y } } }
    : plan
}

/** How far, in each direction, light from outside reaches into the picture. */
export function reachOf(plan: Pick<Plan, 'kernel' | 'secondKernel' | 'colourKernels' | 'varying'>): Size {
  const { kernel, secondKernel = kernel, colourKernels = [], varying } = plan
  const along = (side: keyof Size): number =>
    Math.max(1, varying?.reach[side] ?? 0, ...[kernel, secondKernel, ...colourKernels].map((one) => one[side] >> 1))
  return { width: along('width'), height: along('height') }
}
