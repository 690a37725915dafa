import { Cancelled } from '../../contract/errors'
import type { PaperOptions } from '../../contract/lab/options'
import { METHODS } from '../../contract/methods'
import type { Run } from '../../contract/report'
import { paperProblem } from '../../solver/paper-problems'
import { solve } from '../../solver/solve'
import { runOf } from '../experiments/starts'
import type { TaskContext } from '../task'

interface PaperRuns {
  nonnegative: boolean
  starts: Float64Array[]
  options: PaperOptions
  /** Otherwise only the last entry of `objectives` comes back. */
  keepTraces: boolean
}

/** The four methods from each start. They take turns, so that none is timed alone while the code warms up. */
export default function paperRuns(job: PaperRuns, { cancelled }: TaskContext): Run[][] {
  const problem = paperProblem(job.nonnegative)
  const { ell, iterations, tolerance } = job.options
  return job.starts.map((start) =>
    METHODS.map((method) => {
      const options = { method, ell, iterations, tolerance, backtracking: true, cancelled }
      const began = performance.now()
      const solution = solve(problem, start.slice(), options)
      if (solution.status === 'cancelled') throw new Cancelled()
      return runOf(method, solution, (performance.now() - began) / 1000, job.keepTraces)
    }),
  )
}
