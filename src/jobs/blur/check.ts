import type { Kernel } from '../../contract/raster'
import type { Photo } from '../../imaging/blind/layer'
import type { TaskRunner } from '../pool'
import type pyramidTask from '../tasks/blur-pyramid'
import { judged } from './inquiry'

/** A right kernel earns merit under at least one of these curves. */
const LIGHTS = [0, 1]
const HARMFUL = -0.02

/** Whether the judge finds the picture clearly worse for being restored with `kernel`. */
export async function doesHarm(pool: TaskRunner, photo: Photo, kernel: Kernel, signal?: AbortSignal): Promise<boolean> {
  const bounds = { x: 0, y: 0, width: photo.image.width, height: photo.image.height }
  const pyramid = await pool.run<typeof pyramidTask>('blur-pyramid', { photo, bounds }, { signal })
  const [best] = await judged(
    { pool, signal, pyramid },
    LIGHTS.map((light) => ({ light, level: 0, kernel, merit: 0 })),
  )
  return best.merit < HARMFUL
}
