import type { Finding, RunFigures } from '../../contract/batch'
import { describeKernelSpec } from '../../contract/kernel-spec'
import type { Report } from '../../contract/report'
import { isLeftAlone, type StackReport } from '../../contract/stack'

export interface Figures {
  run: RunFigures
  finding?: Finding
  notes: string[]
}

function findingOf(report: Report | StackReport): Finding | undefined {
  if (isLeftAlone(report)) return 'left-alone'
  if (report.misfit) return 'misfit'
  const parts = 'stack' in report ? report.stack.channels : [report]
  return parts.some(({ estimate }) => estimate?.verdict === 'doubtful') ? 'doubtful' : undefined
}

/** The little of a report that a batch keeps in memory. */
export function figuresOf(report: Report): Figures {
  const { settings, notes, runs } = report
  const { status, iterations, seconds, warnings } = runs[0]
  const { noise, lambda } = settings
  return {
    run: { status, kernel: describeKernelSpec(settings.kernel), noise, lambda, iterations, seconds },
    finding: findingOf(report),
    notes: [...warnings.map(({ message }) => message), ...notes],
  }
}
