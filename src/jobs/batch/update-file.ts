import { join } from 'node:path'
import type { FileResult } from '../../contract/batch'
import { Cancelled, InputError, messageOf } from '../../contract/errors'
import { JPEG_QUALITY } from '../../contract/formats'
import { removeLeftovers, type Target } from '../../files/batch/outputs'
import type { PlannedFile, Restorable } from '../../files/batch/plan'
import { outputFormatOf } from '../../files/formats/table'
import type { Pool } from '../pool'
import type { ReadSettings } from '../settings-files'
import type inspectTask from '../tasks/batch-inspect'
import type smallFileTask from '../tasks/batch-small-file'
import { memoryFor, type MemoryBudget } from './budget'
import type { Recipe } from './recipe'
import { restoreInto } from './restore-into'

/** What all the files of a batch share. */
export interface FileContext extends ReadSettings {
  pool: Pool
  inputFolder: string
  targetOf(name: string): Target
  recipe: Recipe
  jpegQuality?: number
  budget: MemoryBudget
  signal: AbortSignal
  onDiskFull(): void
}

type Outcome = Omit<FileResult, 'input' | 'output'>
type OnProgress = (fraction: number) => void

/** Up to about one tile, an image has little to share out among threads. */
const SMALL_PIXELS = 512 * 512

const failed = (error: string): Outcome => ({ status: 'failed', error, notes: [] })

/** Never rejects: whatever goes wrong costs this file only. */
export async function updateFile(file: PlannedFile, context: FileContext, onProgress: OnProgress): Promise<FileResult> {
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
  const { pool, settings, notes, recipe, signal } = context
  const path = join(context.inputFolder, file.input)
  const target = context.targetOf(file.output)
  const isChosen = outputFormatOf(target.path) === 'jpeg' && context.jpegQuality !== JPEG_QUALITY.default
  const jpegQuality = isChosen ? context.jpegQuality : undefined
  const inspection = await pool.run<typeof inspectTask>(
    'batch-inspect',
    { path, target, recipe, jpegQuality },
    { signal },
  )
  if ('upToDate' in inspection) return { status: 'up-to-date', ...inspection.upToDate }

  const { header, inputDigest } = inspection
  const job = { path, target, settings, notes, making: { input: file.input, inputDigest, recipe, jpegQuality } }
  const saved = await context.budget.spend(memoryFor(header), () => {
    onProgress(0)
    return header.width * header.height <= SMALL_PIXELS && !header.stack
      ? pool.run<typeof smallFileTask>('batch-small-file', job, { signal, onProgress })
      : restoreInto(pool, job, { signal, onProgress })
  })
  if (saved === 'disk full') {
    context.onDiskFull()
    return failed('the disk is full')
  }
  if (saved.run.status !== 'diverged') return { status: 'restored', ...saved }
  return { ...failed('the solver diverged; use the method Weak-MFISTA, or a larger ℓ / L'), ...saved }
}
