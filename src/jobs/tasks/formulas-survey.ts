import { UsageError } from '../../contract/errors'
import type { CustomProblem } from '../../contract/lab/custom'
import { subscript } from '../../contract/lab/notation'
import type { CustomReport } from '../../contract/lab/reports'
import { formulaProblem } from '../../solver/formulas/problem'
import { bulgesBetween, curvatureAt, gradientAt } from '../../solver/probes'
import type { TaskContext } from '../task'

interface Survey {
  problem: CustomProblem
  starts: Float64Array[]
  /** Points like the starts, to look at the objectives' shape from. */
  samples: Float64Array[]
}

function shortly(x: Float64Array): string {
  const first = Array.from(x.slice(0, 4), (entry) => Number(entry.toPrecision(3)))
  return `(${first.join(', ')}${x.length > first.length ? ', …' : ''})`
}

/** Refuses a problem that cannot be run from its starts, and says what can be seen of it before any run. */
export default function survey(
  { problem, starts, samples }: Survey,
  { cancelled }: TaskContext,
): Pick<CustomReport, 'lipschitz' | 'notes'> {
  const { functions } = formulaProblem(problem, cancelled)
  const notes = functions.flatMap((f, i) => {
    const bad = starts.findIndex((x) => !Number.isFinite(f.value(x)) || !gradientAt(f, x).every(Number.isFinite))
    if (bad >= 0) {
      throw new UsageError(
        `objective ${i + 1} has no finite value or slope at start ${bad + 1}, x = ${shortly(starts[bad])}; ` +
          'give bounds, or a range of starts, inside its domain',
      )
    }
    const bulges = samples.some((a, k) => samples.slice(0, k).some((b) => bulgesBetween(f, a, b)))
    return bulges ? `f${subscript(i + 1)} is not convex, so the paper’s guarantees do not hold for this problem.` : []
  })
  return { lipschitz: Math.max(...samples.map((x) => curvatureAt(functions, x))), notes }
}
