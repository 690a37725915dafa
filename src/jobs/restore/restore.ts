import { InputError } from '../../contract/errors'
import { cropRaster, depthOf, withDepth, type Raster, type Rect } from '../../contract/raster'
import type { Report, Scores } from '../../contract/report'
import type { Settings } from '../../contract/settings'
import { layoutOf, subjectLayoutOf } from '../../imaging/tiles/layout'
import type { TaskRunner } from '../pool'
import { checkSameShape, prepare } from './prepare'
import type { Restoration, RestoreControls, RestoreRequest } from './types'
import { runMethod } from './run-method'
import type scoreTask from '../tasks/score'
import type warmUpTask from '../tasks/warm-up'

/** The part of `rect` that lies in the image. */
function within(image: Raster, { x, y, width, height }: Rect, name: string): Rect {
  const clipped = { x, y, width: Math.min(width, image.width - x), height: Math.min(height, image.height - y) }
  if (clipped.width < 1 || clipped.height < 1) throw new InputError(`The region lies outside ${name}`)
  return clipped
}

/** The one job behind the window, batch and the command line: restores an image with one method, or with several. */
export async function restoreImage(
  pool: TaskRunner,
  request: RestoreRequest,
  controls: RestoreControls = {},
): Promise<Restoration> {
  const { image, name, snapshotsAt } = request
  if (request.reference) checkSameShape(request.reference, 'The reference', image, name)
  const region = within(image, request.region ?? { x: 0, y: 0, ...image }, name)
  const inRegion = (raster: Raster): Raster => (request.region ? cropRaster(raster, region) : raster)
  const depth = depthOf(image.data)

  const { plan, subjects, estimate, notes, misfit, ...pictures } = await prepare(pool, request, controls)
  const settings = plan.stated
  controls.onEvent?.({ type: 'resolved', settings })

  const marked = subjects.flatMap((subject) => subjectLayoutOf(subject.plan, image, region, subject.outline) ?? [])
  // A preview beside every subject is left alone.
  const whole =
    subjects.length === 0 ? plan : { ...plan, hasHeadStart: false, settings: { ...plan.settings, iterations: 0 } }
  const layouts = marked.length > 0 ? marked : [layoutOf(whole, pictures.observed, region)]
  const job = { ...pictures, layouts, region, depth, snapshotsAt }
  const methods = request.compare ?? [settings.method]
  const results = await Promise.all(methods.map((method) => runMethod(pool, job, method, controls)))
  const observed = withDepth(inRegion(pictures.observed), depth)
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
  const sharp = request.reference ?? (settings.simulate ? image : undefined)
  if (sharp && !controls.signal?.aborted) {
    const reference = inRegion(sharp)
    const score = (raster: Raster): Promise<Scores> => pool.run<typeof scoreTask>('score', { image: raster, reference })
    const [before, ...after] = await Promise.all([observed, ...images].map(score))
    report.observed = before
    report.runs = report.runs.map((run, index) => ({ ...run, ...after[index] }))
  }
  return { observed, images, snapshots: results.map(({ snapshots }) => snapshots), report }
}

/** Puts a thread of a new pool to use while another reads the image. Nothing depends on its outcome. */
export function warmUp(pool: TaskRunner, settings: Settings): void {
  if (pool.threads > 1 && settings.iterations !== 0)
    pool.run<typeof warmUpTask>('warm-up', settings).catch(() => undefined)
}
