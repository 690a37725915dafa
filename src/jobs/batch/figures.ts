import type { RunFigures } from '../../contract/batch'
import { describeKernelSpec } from '../../contract/kernel-spec'
import type { Report } from '../../contract/report'

export interface Figures {
  run: RunFigures
  notes: string[]
}

/** The little of a report that a batch keeps in memory. */
export function figuresOf({ settings, notes, runs }: Report): Figures {
  const { status, iterations, seconds, warnings } = runs[0]
  const { noise, lambda } = settings
  return {
    run: { status, kernel: describeKernelSpec(settings.kernel), noise, lambda, iterations, seconds },
    notes: [...warnings.map(({ message }) => message), ...notes],
  }
}
