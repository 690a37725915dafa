import type { Kernel } from '../../contract/raster'
import { responseOf, type Camera } from '../camera/response'
import { concentrationOf } from '../operators/kernels'
import type { Plan, ShotPlan } from './plan'

/** No shot outweighs the first by more, however little noise it is said to have. */
const LARGEST_SCALE = 1e4

const typicalLight = (camera: Camera): number => responseOf(camera).lightOf(camera.level * camera.white)

/** A shot that was planned alone, as one of the first shot's. */
export function shotPlanOf({ kernel, camera, noise, leeway }: Plan, first: Pick<Plan, 'camera' | 'noise'>): ShotPlan {
  const gain = typicalLight(first.camera) / typicalLight(camera)
  return { kernel, camera, noise, leeway, gain, scale: Math.min(LARGEST_SCALE, (first.noise / (gain * noise)) ** 2) }
}

/** Several shots say as much as one whose kernel has their mean power, and whose noise is less. */
export interface Pooled {
  /** The first shot's noise over that. */
  sureness: number
  /** Its Σk². */
  concentration: number
  /** The mean of their data terms over its one. */
  share: number
}

export function pooledWith(kernel: Kernel, shots: ShotPlan[]): Pooled {
  const all = [{ kernel, scale: 1 }, ...shots]
  const total = all.reduce((sum, { scale }) => sum + scale, 0)
  const concentration = all.reduce((sum, shot) => sum + (shot.scale * concentrationOf(shot.kernel)) / total, 0)
  return { sureness: Math.sqrt(total), concentration, share: total / all.length }
}
