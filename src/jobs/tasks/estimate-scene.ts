import type { Raster } from '../../contract/raster'
import { atWorkingScale, crispnessOf } from '../../imaging/blind/judge/crispness'
import { isFeatureless, sceneOf, type Scene } from '../../imaging/blind/scene'

/** A first look at the region: undefined if there is nothing in it. */
export default function estimateScene(image: Raster): { scene: Scene; crispness: number } | undefined {
  const scene = sceneOf(image)
  if (isFeatureless(scene)) return undefined
  return { scene: atWorkingScale(scene), crispness: crispnessOf(scene) }
}
