import type { Field } from '../../contract/field'
import type { Kernel, Rect, Size } from '../../contract/raster'
import type { ResolvedSettings } from '../../contract/settings'
import type { PlacedDefocus } from '../operators/defocus'
import type { Camera } from '../camera/response'

/** A further shot, in the first one's frame. Its noise is in its own light. */
export interface ShotPlan extends Pick<Plan, 'kernel' | 'camera' | 'noise' | 'leeway'> {
  /** About what its light is multiplied by to match the first shot's. */
  gain: number
  /** The weight of its data term: the first shot's variance over its own. */
  scale: number
}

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
  shots: ShotPlan[]
  /** In place of `kernel`: one each for red, green and blue, or a levelled field about a centre, in pixels. */
  colourKernels?: Kernel[]
  varying?: { field: Field; centre: { x: number; y: number }; reach: Size }
  /** Or defocus that varies. */
  defocus?: PlacedDefocus
  /** For an inexact kernel: the autocorrelation of the gradient of the error it may leave, in variances of the noise. */
  leeway?: Kernel
  /** From 0 to 1: how far off the network is told that the blur may be. */
  doubt: number
  hasHeadStart: boolean
  /** The tiles are solved at half their size. */
  isHalfSize?: boolean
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
  const { varying, defocus } = plan
  return {
    ...plan,
    varying: varying && { ...varying, centre: { x: varying.centre.x - x, y: varying.centre.y - y } },
    defocus: defocus && { ...defocus, area: { ...defocus.area, x: defocus.area.x - x, y: defocus.area.y - y } },
  }
}

/** How far, in each direction, light from outside reaches into the picture. */
export function reachOf(plan: Pick<Plan, 'kernel'> & Partial<Plan>): Size {
  const { kernel, secondKernel = kernel, colourKernels = [], shots = [], varying, defocus } = plan
  const kernels = [kernel, secondKernel, ...colourKernels, ...shots.map((shot) => shot.kernel)]
  const widest = Math.ceil(defocus?.disks.at(-1) ?? 1)
  const along = (side: keyof Size): number =>
    Math.max(widest, varying?.reach[side] ?? 0, ...kernels.map((one) => one[side] >> 1))
  return { width: along('width'), height: along('height') }
}
