import type { Raster } from '../../contract/raster'
import { degrade, type Degradation } from '../../imaging/tiles/degrade'
import type { TaskContext } from '../task'

export default function degradeTask(
  { image, ...degradation }: Degradation & { image: Raster },
  context: TaskContext,
): Raster {
  const degraded = degrade(image, degradation)
  context.transfer(degraded.data.buffer)
  return degraded
}
