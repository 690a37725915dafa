import type { Kernel } from '../../contract/raster'
import type { Candidate } from '../../imaging/blind/candidate'
import type { Photo } from '../../imaging/blind/layer'
import type { TaskRunner } from '../pool'
import { rank, scoringFor } from './score'
import { startSearch } from './search'

/** A right kernel has a better chance than this under at least one of the curves. */
const HOPELESS = 0.4

/** Whether the score expects the picture to be worse for being restored with `kernel`. */
export async function doesHarm(pool: TaskRunner, photo: Photo, kernel: Kernel, signal?: AbortSignal): Promise<boolean> {
  const bounds = { x: 0, y: 0, width: photo.image.width, height: photo.image.height }
  const search = await startSearch(pool, { photo, bounds }, signal)
  if (!search) return false
  const candidates = [0, 1].map((light): Candidate => ({
    origin: 'edges',
    finish: 'polished',
    light,
    level: 0,
    kernel,
  }))
  return (await rank(scoringFor(search, candidates), candidates)).every(({ confidence }) => confidence < HOPELESS)
}
