import type { RestoreEvent } from '../../contract/events'
import type { Settings } from '../../contract/settings'
import type { Target } from '../../files/batch/outputs'
import type { Making } from '../../files/batch/records'
import { loadImage } from '../image-files'
import type { TaskRunner, TaskOptions } from '../pool'
import { restoreImage } from '../restore/restore'
import type saveTask from '../tasks/batch-save'
import type { Figures } from './figures'

export interface OutputJob {
  path: string
  target: Target
  settings: Settings
  making: Omit<Making, 'report'>
}

/** Of a file's progress, when its blur has to be found first. */
const ESTIMATE_SHARE = 0.4

/** Reads, restores and saves one image. Progress runs from 0 to 1. */
export async function makeOutput(
  pool: TaskRunner,
  { path, target, settings, making }: OutputJob,
  { signal, onProgress }: TaskOptions<number>,
): Promise<Figures | 'disk full'> {
  const share = settings.kernel.type === 'auto' ? ESTIMATE_SHARE : 0
  const onEvent = (event: RestoreEvent): void => {
    if (event.type === 'estimating') onProgress?.(share * event.fraction)
    if (event.type === 'progress') onProgress?.(share + (1 - share) * event.fraction)
  }
  const { image, metadata, notes } = await loadImage(pool, path, signal)
  const { images, report } = await restoreImage(pool, { image, name: path, settings }, { signal, onEvent })
  report.notes.unshift(...notes)
  const restored = report.runs[0].status === 'diverged' ? null : images[0]
  // After a cancel the pool refuses this, so a half-restored image is never saved.
  return pool.run<typeof saveTask>(
    'batch-save',
    { target, image: restored, metadata, making: { ...making, report }, threads: pool.threads },
    { signal, transfer: restored ? [restored.data.buffer] : [] },
  )
}
