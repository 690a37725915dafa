import { boundsOf, type CustomProblem } from '../../contract/lab/custom'
import type { Contours } from '../../contract/lab/reports'
import { formulaProblem } from '../../solver/formulas/problem'
import { valuesAt } from '../../solver/solve-dense'
import { contoursOf } from '../experiments/contours'
import type { TaskContext } from '../task'

export default function contours(
  { problem, inSight }: { problem: CustomProblem; inSight: number[][] },
  { cancelled }: TaskContext,
): Contours {
  const { dense } = formulaProblem(problem, cancelled)
  return contoursOf((x) => valuesAt(dense, x), dense.objectiveCount, boundsOf(problem), inSight)
}
