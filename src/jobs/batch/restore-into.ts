import type { RestoreEvent } from '../../contract/events'
import type { Report } from '../../contract/report'
import { unlessDiskFull, writeOutput, type Target } from '../../files/batch/outputs'
import type { Making } from '../../files/batch/records'
import { naming } from '../../files/faults'
import { loadImage } from '../image-files'
import { makeOutput } from '../make-output'
import type { TaskRunner, TaskOptions } from '../pool'
import type { ReadSettings } from '../settings-files'
import type saveTask from '../tasks/batch-save'
import { figuresOf, type Figures } from './figures'

export interface OutputJob extends ReadSettings {
  path: string
  target: Target
  making: Omit<Making, 'report'>
}

/** Of a file's progress, when its blur has to be found first. */
const ESTIMATE_SHARE = 0.4

/** Reads, restores and saves one file. Progress runs from 0 to 1. */
export async function restoreInto(
  pool: TaskRunner,
  { path, target, settings, notes, making }: OutputJob,
  { signal, onProgress }: TaskOptions<number>,
): Promise<Figures | 'disk full'> {
  const share = settings.kernel.type === 'auto' ? ESTIMATE_SHARE : 0
  const onEvent = (event: RestoreEvent): void => {
    if (event.type === 'estimating') onProgress?.(share * event.fraction)
    if (event.type === 'progress') onProgress?.(share + (1 - share) * event.fraction)
  }
  const madeWith = (report: Report): Making => ({
    ...making,
    report: { ...report, notes: [...notes, ...report.notes] },
  })
  const file = await loadImage(pool, path, signal)
  const output = await makeOutput(
    pool,
    { source: path, name: path, file, path: target.path, settings },
    { signal, onEvent },
  )
  if ('bytes' in output) {
    const made = (): Making => madeWith(output.report())
    return unlessDiskFull(async () => {
      await naming(target.path, () => writeOutput(target, output.bytes, made))
      return figuresOf(made().report)
    })
  }
  const image = output.report.runs[0].status === 'diverged' ? null : output.image
  // After a cancel the pool refuses this, so a half-restored image is never saved.
  return pool.run<typeof saveTask>(
    'batch-save',
    { target, image, metadata: file.metadata, making: madeWith(output.report), threads: pool.threads },
    { signal, transfer: image ? [image.data.buffer] : [] },
  )
}
