import { setMaxListeners } from 'node:events'
import type { BatchSummary, FileResult } from '../../contract/batch'
import type { PlannedFile } from '../../files/batch/plan'
import type { BatchControls } from './estimate-once'
import { Tally } from './tally'
import { updateFile, type FileContext } from './update-file'

const EVENT_MILLISECONDS = 200
/** Files under way beyond one per thread, so that a thread that finishes a task finds the next one waiting. */
const SPARE_FILES = 1

/** Restores the files in order, a few at a time, until they are done, the disk is full or the user cancels. */
export async function restoreAll(
  planned: readonly PlannedFile[],
  shared: Omit<FileContext, 'signal' | 'onDiskFull'>,
  { signal, onEvent }: BatchControls,
): Promise<Pick<BatchSummary, 'files' | 'counts' | 'findings' | 'problems'>> {
  const stopper = new AbortController()
  const stop = (): void => stopper.abort()
  // Every task in the pool listens to it.
  setMaxListeners(0, stopper.signal)
  signal?.addEventListener('abort', stop)
  if (signal?.aborted) stop()

  let problems: string[] = []
  const onDiskFull = (): void => {
    problems = ['The disk is full, so the batch stopped. Make room and run it again: it goes on where it left off.']
    stop()
  }
  const context = { ...shared, signal: stopper.signal, onDiskFull }

  const started = performance.now()
  const tally = new Tally(planned.map(({ bytes }) => bytes))
  const announce = (): void => {
    const progress = tally.take((performance.now() - started) / 1000)
    onEvent?.({ type: 'progress', ...progress })
  }

  const files = new Array<FileResult>(planned.length)
  const waiting = planned.entries()
  const work = async (): Promise<void> => {
    for (const [index, file] of waiting) {
      files[index] = await updateFile(file, context, (fraction) => {
        // The other tiles of a file that has failed may still report.
        if (!files[index]) tally.advance(index, fraction)
      })
      tally.finish(index, files[index])
    }
  }

  const timer = setInterval(announce, EVENT_MILLISECONDS)
  await Promise.all(Array.from({ length: shared.pool.threads + SPARE_FILES }, work))
  clearInterval(timer)
  signal?.removeEventListener('abort', stop)
  announce()
  return { files, counts: tally.counts, findings: tally.findings, problems }
}
