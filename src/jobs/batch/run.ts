import { join, resolve } from 'node:path'
import type { BatchFolders, BatchListing, BatchOutcome, BatchRequest, BatchSummary } from '../../contract/batch'
import { InputError } from '../../contract/errors'
import { filesOf } from '../../contract/settings'
import { isInShard } from '../../files/batch/names'
import { makeFolder, removeLeftovers, type Target } from '../../files/batch/outputs'
import type { BatchPlan } from '../../files/batch/plan'
import { RECORDS_FOLDER } from '../../files/batch/records'
import { settingsAfter } from '../restore/choose-kernels'
import { readMask } from '../restore/mask-file'
import type { Pool } from '../pool'
import { withKernelsRead } from '../settings-files'
import type planTask from '../tasks/batch-plan'
import { defaultBudget, MemoryBudget } from './budget'
import { estimateOnce, type BatchControls } from './estimate-once'
import { restoreAll } from './queue'
import { recipeOf } from './recipe'
import { checkReport, writeSummaries } from './summaries'

function listingOf({ files, passedOver }: BatchPlan): BatchListing {
  return { files: files.map(({ input, output }) => ({ input, output })), passedOver }
}

/** What a batch would read. Writes nothing. */
export async function listBatch(pool: Pool, folders: BatchFolders, signal?: AbortSignal): Promise<BatchListing> {
  return listingOf(await pool.run<typeof planTask>('batch-plan', { ...folders, settingsFiles: [] }, { signal }))
}

function partOf(plan: BatchPlan, { input, recursive, shard }: BatchRequest): BatchPlan {
  if (plan.files.length === 0) {
    const hasSubfolders = !recursive && plan.passedOver.some(({ reason }) => reason === 'subfolder')
    throw new InputError(`${input} holds no images${hasSubfolders ? '; --recursive looks in its subfolders too' : ''}`)
  }
  if (!shard) return plan
  return {
    files: plan.files.filter((file) => isInShard(file.input, shard)),
    passedOver: plan.passedOver.filter(({ name }) => isInShard(name, shard)),
  }
}

/** The one job behind `deblur batch` and the Batch screen. It rejects only before the first file is started. */
export async function runBatch(pool: Pool, request: BatchRequest, controls: BatchControls = {}): Promise<BatchOutcome> {
  const started = performance.now()
  const { input, output, recursive, only, format, jpegQuality, shard, overwrite = false } = request
  const settingsFiles = [...filesOf(request.settings), ...(request.protect ?? [])]
  const targetOf = (name: string): Target => ({
    folder: output,
    name,
    path: join(output, name),
    overwrite,
    inputs: settingsFiles,
  })

  const { settings: given, notes } = await withKernelsRead(request.settings)
  const folders = { input, output, recursive, only, format, settingsFiles }
  const whole = await pool.run<typeof planTask>('batch-plan', folders, { signal: controls.signal })
  const plan = partOf(whole, request)
  controls.onEvent?.({ type: 'listed', ...listingOf(plan) })
  await checkReport(request, whole.files, targetOf)

  const mask = given.mask ? await readMask(pool, given.mask, controls.signal) : undefined
  const estimate =
    request.estimateOnce && given.kernel.type === 'auto' && !given.refocus && given.iterations !== 0
      ? await estimateOnce(
          pool,
          input,
          whole.files,
          { size: given.kernel.size, mask, quality: given.quality },
          controls,
        )
      : undefined
  const settings = estimate ? settingsAfter(estimate, given) : given
  const recipe = await recipeOf(settings)

  await makeFolder(output)
  await makeFolder(join(output, RECORDS_FOLDER))
  await removeLeftovers(plan.files.flatMap((file) => (file.output === null ? [] : targetOf(file.output))))
  const budget = new MemoryBudget(request.memory ?? defaultBudget())
  const shared = { pool, inputFolder: input, targetOf, settings, notes, recipe, jpegQuality, budget }
  const { counts, findings, problems, files } = await restoreAll(plan.files, shared, controls)

  const summary: BatchSummary = {
    formatVersion: 1,
    input: resolve(input),
    output: resolve(output),
    shard,
    settings,
    estimate,
    seconds: (performance.now() - started) / 1000,
    counts,
    findings,
    problems,
    files,
    passedOver: plan.passedOver,
  }
  return writeSummaries(summary, request, targetOf)
}
