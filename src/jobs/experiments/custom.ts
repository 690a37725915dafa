import { each, startBoxOf, type CustomProblem } from '../../contract/lab/custom'
import type { CustomPoint, CustomResult, CustomRun, CustomSummary, CustomTraces } from '../../contract/lab/reports'
import { METHODS, type Method } from '../../contract/methods'
import { Random } from '../../solver/random'
import { SCALING_ADVICE } from '../../solver/stationarity'
import type { Pool } from '../pool'
import type contoursTask from '../tasks/formulas-contours'
import type runsTask from '../tasks/formulas-runs'
import type surveyTask from '../tasks/formulas-survey'
import { groupsOf, pointOf, summaryOf } from './starts'
import { sweep, type SweepControls } from './sweep'

/** On a quadratic, PGM turns unstable below 0.5 L and FISTA below 0.75 L. */
const ELL_RATIOS = [0.2, 0.45, 0.6, 0.72, 0.8, 1, 2]
const SAMPLES = 20

/** One sequence per seed, so asking for more starts keeps the earlier ones. */
function startsOf(problem: CustomProblem, count: number): Float64Array[] {
  const { lower, upper } = startBoxOf(problem)
  const random = new Random(problem.seed)
  const starts = Array.from({ length: count }, () =>
    Float64Array.from(lower, (end, j) => random.between(end, upper[j])),
  )
  if (problem.firstStart !== null) starts[0].set(each(problem.firstStart, problem.n, 0))
  return starts
}

/** The four methods from the start that `problem` chooses, with their traces. */
export async function traceCustom(pool: Pool, problem: CustomProblem, signal?: AbortSignal): Promise<CustomTraces> {
  const starts = startsOf(problem, problem.start).slice(-1)
  const [runs] = await pool.run<typeof runsTask>('formulas-runs', { problem, starts, keepTraces: true }, { signal })
  if (problem.n !== 2) return { runs }
  const { lower, upper } = startBoxOf(problem)
  const ends = runs.filter(({ status }) => status !== 'diverged').map(({ x }) => x)
  const inSight = [lower, upper, [...starts[0]], ...ends]
  return { runs, contours: await pool.run<typeof contoursTask>('formulas-contours', { problem, inSight }, { signal }) }
}

/** The user's problem: every method from every start, and from one of them at each ℓ of the sweep. */
export async function runCustomProblem(
  pool: Pool,
  problem: CustomProblem,
  controls: SweepControls<unknown> = {},
): Promise<CustomResult> {
  const { signal } = controls
  const starts = startsOf(problem, problem.starts)
  const samples = startsOf(problem, SAMPLES)
  const seen = await pool.run<typeof surveyTask>('formulas-survey', { problem, starts, samples }, { signal })

  // Linear objectives have no curvature, and any ℓ is safe.
  const usual = ELL_RATIOS.map((ratio) => Number((ratio * (seen.lipschitz || 1)).toPrecision(3)))
  const ells = problem.ells === 'auto' ? usual : problem.ells
  const jobs = [
    ...groupsOf(starts).map((group) => ({ problem, starts: group })),
    ...ells.map((ell) => ({ problem: { ...problem, ell }, starts: [starts[problem.start - 1]] })),
  ]
  const solve = (job: (typeof jobs)[number]): Promise<CustomRun[][]> =>
    pool.run<typeof runsTask>('formulas-runs', { ...job, keepTraces: false }, { signal })
  const byStart = (await sweep(pool, jobs, solve, controls)).flat()
  const swept = byStart.splice(starts.length).flat()
  const points = byStart.flatMap((runs, index) =>
    runs.map((run) => ({ ...pointOf(run, index + 1), outcome: run.outcome, x: run.x })),
  )
  const { runs, contours } = await traceCustom(pool, problem, signal)

  const summary = METHODS.map((method) => summaryWithOutcomes(method, points))
  const notes = [...seen.notes, ...shortfallNotes(problem, points)]
  return {
    report: {
      formatVersion: 1,
      experiment: 'custom',
      settings: problem,
      ...seen,
      notes,
      summary,
      points,
      runs,
      sweep: swept,
    },
    contours,
  }
}

function shortfallNotes({ tolerance }: CustomProblem, points: CustomPoint[]): string[] {
  const short = points.filter(({ status }) => status === 'max-iterations').length
  if (tolerance !== 'auto' || short === 0) return []
  return [`${short} of ${points.length} runs ended at the cap, short of the optimum. ${SCALING_ADVICE}`]
}

function summaryWithOutcomes(method: Method, points: CustomPoint[]): CustomSummary {
  const outcomes: CustomSummary['outcomes'] = {}
  for (const { outcome } of points.filter((point) => point.method === method)) {
    outcomes[outcome] = (outcomes[outcome] ?? 0) + 1
  }
  return { ...summaryOf(method, points), outcomes }
}
