import type { PaperProblem } from '../../contract/lab/experiments'
import type { PaperOptions } from '../../contract/lab/options'
import type { MethodSummary, PaperReport } from '../../contract/lab/reports'
import { METHODS, type Method } from '../../contract/methods'
import type { Run } from '../../contract/report'
import { paperStart } from '../../solver/paper-problems'
import { Random } from '../../solver/random'
import type { Pool } from '../pool'
import type paperRuns from '../tasks/paper-runs'
import { groupsOf, pointOf, summaryOf } from './starts'
import { sweep, type SweepControls } from './sweep'

/** The paper's Tables 1 and 2. */
const PUBLISHED: Record<PaperProblem, Record<Method, MethodSummary['paper']>> = {
  problem1: {
    pgm: { meanIterations: 606.24, meanSeconds: 150.85 },
    fista: { meanIterations: 206.42, meanSeconds: 50.41 },
    weak: { meanIterations: 203.88, meanSeconds: 49.78 },
    strong: { meanIterations: 202.37, meanSeconds: 49.52 },
  },
  problem2: {
    pgm: { meanIterations: 981.31, meanSeconds: 450.4 },
    fista: { meanIterations: 276.91, meanSeconds: 131.39 },
    weak: { meanIterations: 277.42, meanSeconds: 131.99 },
    strong: { meanIterations: 303.46, meanSeconds: 144.09 },
  },
}

/** One sequence per seed, so asking for more starts keeps the earlier ones. */
function startsOf(problem: PaperProblem, seed: number, count: number): Float64Array[] {
  const random = new Random(seed)
  return Array.from({ length: count }, () => paperStart(problem === 'problem2', random))
}

/** The four methods from the start that `options` chooses, with their traces. */
export async function traceStart(
  pool: Pool,
  problem: PaperProblem,
  options: PaperOptions,
  signal?: AbortSignal,
): Promise<Run[]> {
  const starts = startsOf(problem, options.seed, options.start).slice(-1)
  const job = { nonnegative: problem === 'problem2', starts, options, keepTraces: true }
  const [runs] = await pool.run<typeof paperRuns>('paper-runs', job, { signal })
  return runs
}

/** The paper's Problem 1 or 2: every method from every start. */
export async function runPaperProblem(
  pool: Pool,
  problem: PaperProblem,
  options: PaperOptions,
  controls: SweepControls<unknown> = {},
): Promise<PaperReport> {
  const { signal } = controls
  const starts = startsOf(problem, options.seed, options.starts)
  const job = { nonnegative: problem === 'problem2', options, keepTraces: false }
  const solveGroup = (group: Float64Array[]): Promise<Run[][]> =>
    pool.run<typeof paperRuns>('paper-runs', { ...job, starts: group }, { signal })
  const byStart = (await sweep(pool, groupsOf(starts), solveGroup, controls)).flat()
  const points = byStart.flatMap((runs, index) => runs.map((run) => pointOf(run, index + 1)))

  return {
    formatVersion: 1,
    experiment: problem,
    settings: options,
    summary: METHODS.map((method) => ({ ...summaryOf(method, points), paper: PUBLISHED[problem][method] })),
    points,
    runs: await traceStart(pool, problem, options, signal),
  }
}
