import { resolve } from 'node:path'
import type { BatchOutcome, BatchRequest, BatchSummary } from '../../contract/batch'
import { messageOf } from '../../contract/errors'
import { mayReplace, removeLeftovers, standingOf, writeOutput, type Target } from '../../files/batch-outputs'
import { summaryCsv, summaryJson } from '../../files/batch-summary'

type TargetOf = (name: string) => Target

const shardSuffix = ({ shard }: BatchRequest): string => (shard ? `-${shard.index}-of-${shard.count}` : '')

/** Its record is per shard, so that two shards that are given one path do not take each other's report for their own. */
export function reportTarget(request: BatchRequest, targetOf: TargetOf): Target | undefined {
  const { report: path } = request
  return path === undefined ? undefined : { ...targetOf(`report${shardSuffix(request)}:${resolve(path)}`), path }
}

/** A summary that the user has edited is kept, and ours gets a number. */
async function summaryTarget(request: BatchRequest, targetOf: TargetOf, extension: string): Promise<Target> {
  for (let n = 1; ; n++) {
    const target = targetOf(`batch-summary${shardSuffix(request)}${n > 1 ? `.${n}` : ''}.${extension}`)
    if (mayReplace(await standingOf(target), target)) return target
  }
}

/** A summary that cannot be written becomes one of the problems, so that the results still reach the user. */
export async function writeSummaries(
  summary: BatchSummary,
  request: BatchRequest,
  targetOf: TargetOf,
): Promise<BatchOutcome> {
  const outcome: BatchOutcome = { ...summary, problems: [...summary.problems], summaryFiles: [] }
  const write = async (text: string, pending: Target | Promise<Target>): Promise<void> => {
    try {
      const target = await pending
      if (outcome.summaryFiles.some((path) => resolve(path) === resolve(target.path))) return
      await removeLeftovers([target])
      await writeOutput(target, [Buffer.from(text)])
      outcome.summaryFiles.push(target.path)
    } catch (error) {
      outcome.problems.push(`The summary was not saved: ${messageOf(error)}.`)
    }
  }
  const json = summaryJson(summary)
  const report = reportTarget(request, targetOf)
  if (report) await write(json, report)
  await write(json, summaryTarget(request, targetOf, 'json'))
  await write(summaryCsv(summary), summaryTarget(request, targetOf, 'csv'))
  return { ...outcome, problems: [...new Set(outcome.problems)] }
}
