import { cropRaster, depthOf, withDepth } from '../../contract/raster'
import type { Report } from '../../contract/report'
import { layoutOf, subjectLayoutOf } from '../../imaging/tiles/layout'
import type { TaskRunner } from '../pool'
import { prepare } from './prepare'
import { runMethod } from './run-method'
import type { Restoration, RestoreControls, RestoreRequest } from './types'

/** Restores a grey or colour picture, within which the request's region must lie. Nothing is scored. */
export async function restorePicture(
  pool: TaskRunner,
  request: RestoreRequest,
  controls: RestoreControls,
): Promise<Restoration> {
  const { image, snapshotsAt, region = { x: 0, y: 0, width: image.width, height: image.height } } = request
  const depth = depthOf(image.data)

  const { plan, subjects, estimate, notes, misfit, videoField, ...pictures } = await prepare(pool, request, controls)
  const settings = plan.stated
  controls.onEvent?.({ type: 'resolved', settings })

  const marked = subjects.flatMap((subject) => subjectLayoutOf(subject.plan, image, region, subject.outline) ?? [])
  // A preview beside every subject is left alone.
  const whole =
    subjects.length === 0 ? plan : { ...plan, hasHeadStart: false, settings: { ...plan.settings, iterations: 0 } }
  const layouts = marked.length > 0 ? marked : [layoutOf(whole, pictures.observed, region)]
  const job = { ...pictures, observed: videoField ?? pictures.observed, layouts, region, depth, snapshotsAt }
  const methods = request.compare ?? [settings.method]
  const results = await Promise.all(methods.map((method) => runMethod(pool, job, method, controls)))
  const observed = withDepth(request.region ? cropRaster(pictures.observed, region) : pictures.observed, depth)
  const images = results.map((result) => result.image ?? observed)

  const report: Report = {
    formatVersion: 1,
    settings,
    tiles: layouts.reduce((sum, { tiles }) => sum + tiles.length, 0),
    ...(layouts[0].plan.isHalfSize && { halfSize: true }),
    estimate,
    ...(misfit && { misfit }),
    notes,
    runs: results.map(({ run }) => run),
  }
  return { observed, images, snapshots: results.map(({ snapshots }) => snapshots), report }
}
