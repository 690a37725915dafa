import { join } from 'node:path'
import type { FileResult } from '../../contract/batch'
import { Cancelled, InputError, messageOf } from '../../contract/errors'
import type { RestoreEvent } from '../../contract/events'
import type { Settings } from '../../contract/settings'
import { removeLeftovers, type Target } from '../../files/batch-outputs'
import type { PlannedFile, Restorable } from '../../files/batch-plan'
import { loadImage } from '../image-files'
import type { Pool } from '../pool'
import { restoreImage } from '../restore'
import type inspectTask from '../tasks/batch-inspect'
import type saveTask from '../tasks/batch-save'
import { memoryFor, type MemoryBudget } from './budget'
import type { Recipe } from './recipe'

/** What all the files of a batch share. */
export interface FileContext {
  pool: Pool
  inputFolder: string
  targetOf(name: string): Target
  settings: Settings
  recipe: Recipe
  budget: MemoryBudget
  signal: AbortSignal
  onDiskFull(): void
}

type Outcome = Omit<FileResult, 'input' | 'output'>
type OnProgress = (fraction: number) => void

/** Of a file's progress, when its blur has to be found first. */
const ESTIMATE_SHARE = 0.4

const failed = (error: string): Outcome => ({ status: 'failed', error, notes: [] })

/** Never rejects: whatever goes wrong costs this file only. */
export async function restoreFile(
  file: PlannedFile,
  context: FileContext,
  onProgress: OnProgress,
): Promise<FileResult> {
  const { input, output } = file
  if (file.output === null) return { input, output, ...failed(file.problem) }
  try {
    return { input, output, ...(await bringUpToDate(file, context, onProgress)) }
  } catch (error) {
    if (error instanceof Cancelled) return { input, output, status: 'unfinished', notes: [] }
    if (error instanceof InputError) {
      const path = join(context.inputFolder, input)
      return { input, output, ...failed(withoutName(error.message, path)) }
    }
    // A worker that died could not tidy up.
    await removeLeftovers([context.targetOf(file.output)])
    return { input, output, ...failed(`the work on it stopped unexpectedly (${messageOf(error)})`) }
  }
}

/** A result names its file already. */
function withoutName(message: string, path: string): string {
  if (message.startsWith(`${path}: `)) return message.slice(path.length + 2)
  return message.startsWith(`${path} `) ? `it${message.slice(path.length)}` : message
}

async function bringUpToDate(file: Restorable, context: FileContext, onProgress: OnProgress): Promise<Outcome> {
  const { pool, settings, recipe, signal } = context
  const path = join(context.inputFolder, file.input)
  const target = context.targetOf(file.output)
  const inspection = await pool.run<typeof inspectTask>('batch-inspect', { path, target, recipe }, { signal })
  if ('upToDate' in inspection) return { status: 'up-to-date', ...inspection.upToDate }

  const saved = await context.budget.spend(memoryFor(inspection.header), async () => {
    onProgress(0)
    const { image, metadata, notes } = await loadImage(pool, path, signal)
    const onEvent = progressOf(settings, onProgress)
    const { images, report } = await restoreImage(pool, { image, name: path, settings }, { signal, onEvent })
    report.notes.unshift(...notes)
    const making = { input: file.input, inputDigest: inspection.inputDigest, recipe, report }
    const restored = report.runs[0].status === 'diverged' ? null : images[0]
    // After a cancel the pool refuses this, so a half-restored image is never saved.
    return pool.run<typeof saveTask>(
      'batch-save',
      { target, image: restored, metadata, making, threads: pool.threads },
      { signal, transfer: restored ? [restored.data.buffer] : [] },
    )
  })
  if (saved === 'disk full') {
    context.onDiskFull()
    return failed('the disk is full')
  }
  if (saved.run.status !== 'diverged') return { status: 'restored', ...saved }
  return { ...failed('the solver diverged; use the method Weak-MFISTA, or a larger ℓ / L'), ...saved }
}

function progressOf({ kernel }: Settings, onProgress: OnProgress): (event: RestoreEvent) => void {
  const share = kernel.type === 'auto' ? ESTIMATE_SHARE : 0
  return (event) => {
    if (event.type === 'estimating') onProgress(share * event.fraction)
    if (event.type === 'progress') onProgress(share + (1 - share) * event.fraction)
  }
}
