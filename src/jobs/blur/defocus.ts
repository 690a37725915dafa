import { InputError } from '../../contract/errors'
import { objectAt } from '../../imaging/blind/map/defocus'
import type { Photo } from '../../imaging/blind/layer'
import { featureless, verdictOnDefocus, type Verdict } from '../../imaging/blind/verdict'
import type { TaskRunner } from '../pool'
import type defocusTask from '../tasks/blur-defocus'
import { startSearch } from './search'

/** How far each part of a photo is out of focus, or only the object at a point. */
export async function findDefocus(
  pool: TaskRunner,
  photo: Photo,
  point?: { x: number; y: number },
  signal?: AbortSignal,
): Promise<Verdict> {
  const { width, height } = photo.image
  const search = await startSearch(pool, { photo, bounds: { x: 0, y: 0, width, height } }, signal)
  if (!search) return featureless()
  const { pyramid, map } = search
  const whole = await pool.run<typeof defocusTask>('blur-defocus', { pyramid, map }, { signal })
  const verdict = verdictOnDefocus(point ? objectAt(whole, { x: point.x / width, y: point.y / height }) : whole, map)
  if (point && !verdict.defocus) throw new InputError('Nothing is out of focus there; choose a softer part')
  return verdict
}
