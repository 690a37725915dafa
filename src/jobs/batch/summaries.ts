import { dirname, join, resolve } from 'node:path'
import type { BatchOutcome, BatchRequest, BatchSummary } from '../../contract/batch'
import { messageOf, UsageError } from '../../contract/errors'
import { identityOf } from '../../files/batch/identity'
import { checkTarget, removeLeftovers, standingOf, writeOutput, type Target } from '../../files/batch/outputs'
import type { PlannedFile } from '../../files/batch/plan'
import { summaryCsv, summaryJson } from '../../files/batch/summary'
import { checkOutput } from '../../files/safe-write'

type TargetOf = (name: string) => Target

const stemOf = ({ shard }: BatchRequest): string => `batch-summary${shard ? `-${shard.index}-of-${shard.count}` : ''}`

function reportTarget(request: BatchRequest, targetOf: TargetOf): Target | undefined {
  const { report: path, output } = request
  if (path === undefined || identityOf(path) === identityOf(join(output, `${stemOf(request)}.json`))) return undefined
  // Its record is per shard, so that two shards that are given one path do not replace each other's report.
  return { ...targetOf(`${stemOf(request)}:${resolve(path)}`), path }
}

/** Refuses, before any work, a report that could not be written at the end. */
export async function checkReport(
  request: BatchRequest,
  files: readonly PlannedFile[],
  targetOf: TargetOf,
): Promise<void> {
  const target = reportTarget(request, targetOf)
  if (!target) return
  const identity = identityOf(target.path)
  if (files.some(({ output }) => output !== null && identityOf(join(request.output, output)) === identity)) {
    throw new UsageError(`--report ${target.path} is also the name of an output image`)
  }
  const inputs = [...(target.inputs ?? []), ...files.map(({ input }) => join(request.input, input))]
  const standing = await standingOf(target)
  if (standing.state !== 'missing') await checkTarget({ ...target, inputs }, standing)
  // The output folder itself is yet to be made.
  else if (dirname(resolve(target.path)) !== resolve(request.output)) await checkOutput(target.path, target)
}

/** A summary that may not be replaced, such as one that the user has edited, is kept, and the new one gets a number. */
async function summaryTarget(request: BatchRequest, targetOf: TargetOf, extension: string): Promise<Target> {
  for (let n = 1; ; n++) {
    const target = targetOf(`${stemOf(request)}${n > 1 ? `.${n}` : ''}.${extension}`)
    try {
      await checkTarget(target, await standingOf(target))
      return target
    } catch {
      continue
    }
  }
}

/** A summary that cannot be written becomes one of the problems, so that the results still reach the user. */
export async function writeSummaries(
  summary: BatchSummary,
  request: BatchRequest,
  targetOf: TargetOf,
): Promise<BatchOutcome> {
  const outcome: BatchOutcome = { ...summary, problems: [...summary.problems], summaryFiles: [] }
  const write = async (target: Target, text: string): Promise<void> => {
    try {
      await removeLeftovers([target])
      await writeOutput(target, [Buffer.from(text)])
      outcome.summaryFiles.push(target.path)
    } catch (error) {
      outcome.problems.push(`A summary is missing: ${messageOf(error)}.`)
    }
  }
  const json = summaryJson(summary)
  const report = reportTarget(request, targetOf)
  if (report) await write(report, json)
  await write(await summaryTarget(request, targetOf, 'json'), json)
  await write(await summaryTarget(request, targetOf, 'csv'), summaryCsv(summary))
  return outcome
}
