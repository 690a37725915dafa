import type { FileResult, Finding, RunFigures } from '../../contract/batch'
import { leavesAlone, type BlurEstimate } from '../../contract/estimate'
import { describeKernelSpec } from '../../contract/kernel-spec'
import type { Report, Run } from '../../contract/report'
import { isLeftAlone, type StackReport } from '../../contract/stack'

export interface Figures extends Pick<FileResult, 'finding' | 'verdict' | 'confidence' | 'notes'> {
  run: RunFigures
}

function estimatesOf(report: Report | StackReport): BlurEstimate[] {
  return ('stack' in report ? report.stack.channels : [report]).flatMap(({ estimate }) => estimate ?? [])
}

/** Under a low cap, a run whose step is too long ends before the solver calls it stalled. */
function hasStalled({ status, iterations, rejected, warnings }: Run): boolean {
  const isStepLong = warnings.some(({ kind }) => kind === 'ell-below-l')
  return status === 'stalled' || (status === 'max-iterations' && isStepLong && rejected > iterations / 2)
}

function findingOf(report: Report): Finding | undefined {
  if (isLeftAlone(report)) return 'left-alone'
  if (hasStalled(report.runs[0])) return 'stalled'
  if (report.misfit) return 'misfit'
  return estimatesOf(report).some(({ verdict }) => verdict === 'doubtful') ? 'doubtful' : undefined
}

/** The little of a report that a batch keeps in memory. */
export function figuresOf(report: Report): Figures {
  const { settings, notes, runs } = report
  const { status, iterations, seconds, warnings } = runs[0]
  const { noise, lambda } = settings
  // A channel that was restored says more of the file than one that was left alone.
  const [estimate] = estimatesOf(report).sort(
    (a, b) => Number(leavesAlone(a)) - Number(leavesAlone(b)) || a.confidence - b.confidence,
  )
  return {
    run: { status, kernel: describeKernelSpec(settings.kernel), noise, lambda, iterations, seconds },
    finding: findingOf(report),
    ...(estimate && { verdict: estimate.verdict, confidence: estimate.confidence }),
    notes: [...warnings.map(({ message }) => message), ...notes],
  }
}
