import { finalValues } from '../../contract/lab/outcome'
import type { ParetoPoint, StartsSummary } from '../../contract/lab/reports'
import type { Method } from '../../contract/methods'
import type { Run } from '../../contract/report'
import type { Solution } from '../../solver/solve'
import { emptyTrace } from '../../solver/traces'

const STARTS_PER_TASK = 5

export function groupsOf<T>(starts: T[]): T[][] {
  return Array.from({ length: Math.ceil(starts.length / STARTS_PER_TASK) }, (_, index) =>
    starts.slice(index * STARTS_PER_TASK, (index + 1) * STARTS_PER_TASK),
  )
}

/** Without `keepTraces`, only the last entry of `objectives` is kept. */
export function runOf(method: Method, solution: Solution<unknown>, seconds: number, keepTraces: boolean): Run {
  const { status, trace, warnings } = solution
  return {
    method,
    status,
    iterations: trace.objectives.length - 1,
    rejected: trace.rejectedAt.length,
    seconds,
    warnings,
    ...(keepTraces ? trace : { ...emptyTrace(), objectives: trace.objectives.slice(-1) }),
  }
}

export function pointOf(run: Run, start: number): ParetoPoint {
  const { method, status, iterations, seconds } = run
  return { method, start, status, iterations, seconds, objectives: finalValues(run) }
}

export function summaryOf(method: Method, points: ParetoPoint[]): StartsSummary {
  const own = points.filter((point) => point.method === method)
  const [meanIterations, sdIterations] = meanAndSpread(own.map(({ iterations }) => iterations))
  const [meanSeconds, sdSeconds] = meanAndSpread(own.map(({ seconds }) => seconds))
  const converged = own.filter(({ status }) => status === 'converged').length
  return { method, converged, meanIterations, sdIterations, meanSeconds, sdSeconds }
}

function meanAndSpread(values: number[]): [mean: number, deviation: number] {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0)
  return [mean, Math.sqrt(squares / Math.max(1, values.length - 1))]
}
