import { InputError } from '../../contract/errors'
import { cropRaster, type Raster, type Rect } from '../../contract/raster'
import type { Scores } from '../../contract/report'
import type { Settings } from '../../contract/settings'
import type { TaskRunner } from '../pool'
import { overflowNotes } from './overflow'
import { checkSameShape } from './prepare'
import { restorePicture } from './restore-picture'
import type { Restoration, RestoreControls, RestoreRequest } from './types'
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
  const { image, name, capture, settings } = request
  if (request.reference) checkSameShape(request.reference, 'The reference', image, name)
  const region = request.region && within(image, request.region, name)
  const restore = capture?.isMosaic ? (await import('./restore-mosaic')).restoreMosaic : restorePicture
  const restoration = await restore(pool, { ...request, region }, controls)
  const { observed, images, report } = restoration
  report.notes.push(...overflowNotes(observed, images[0], capture))

  const sharp = request.reference ?? (settings.simulate ? image : undefined)
  if (sharp && !controls.signal?.aborted) {
    const reference = region ? cropRaster(sharp, region) : sharp
    const score = (raster: Raster): Promise<Scores> => pool.run<typeof scoreTask>('score', { image: raster, reference })
    const [before, ...after] = await Promise.all([observed, ...images].map(score))
    report.observed = before
    report.runs = report.runs.map((run, index) => ({ ...run, ...after[index] }))
  }
  return restoration
}

/** Puts a thread of a new pool to use while another reads the image. Nothing depends on its outcome. */
export function warmUp(pool: TaskRunner, settings: Settings): void {
  if (pool.threads > 1 && settings.iterations !== 0)
    pool.run<typeof warmUpTask>('warm-up', settings).catch(() => undefined)
}
