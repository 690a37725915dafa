import type { CustomProblem } from '../../contract/lab/custom'
import { outcomeOf } from '../../contract/lab/outcome'
import type { CustomRun } from '../../contract/lab/reports'
import { METHODS } from '../../contract/methods'
import { formulaProblem } from '../../solver/formulas/problem'
import { firstEll } from '../../solver/probes'
import { solveDense } from '../../solver/solve-dense'
import { runOf } from '../experiments/starts'
import type { TaskContext } from '../task'

interface FormulaRuns {
  problem: CustomProblem
  starts: Float64Array[]
  /** Otherwise `objectives` holds only F(x), and there is no path. */
  keepTraces: boolean
}

/** The four methods from each start. */
export default function formulaRuns(job: FormulaRuns, { cancelled }: TaskContext): CustomRun[][] {
  const { dense, functions } = formulaProblem(job.problem, cancelled)
  const { n, ell, iterations, tolerance } = job.problem
  return job.starts.map((start) => {
    const step = ell === 'auto' ? { ell: firstEll(functions, start), backtracking: true } : { ell }
    return METHODS.map((method) => {
      const path: number[][] | undefined = job.keepTraces && n === 2 ? [] : undefined
      const onIterate = (x: Float64Array): void => void path?.push([...x])
      const began = performance.now()
      const solution = solveDense(dense, start, { method, ...step, iterations, tolerance, onIterate })
      const run = runOf(method, solution, (performance.now() - began) / 1000, job.keepTraces)
      if (!job.keepTraces) run.objectives = [solution.values]
      return { ...run, outcome: outcomeOf(run), ell: solution.ell, x: [...solution.point], path }
    })
  })
}
