import { Cancelled, UsageError } from '../../contract/errors'
import { boundsOf, each, type CustomProblem, type Mistake } from '../../contract/lab/custom'
import { DenseProblem, type SmoothFunction } from '../dense-problem'
import { boxAndL1 } from '../penalty'
import { compileFormula } from './compile'
import { FormulaFault } from './syntax'

/** Characters shown on either side of a mistake. */
const CONTEXT = 36

export function compiledOrMistake(formula: string, n: number): SmoothFunction | Mistake {
  try {
    return compileFormula(formula, n)
  } catch (error) {
    if (error instanceof FormulaFault) return { message: error.message, from: error.place.from, to: error.place.to }
    throw error
  }
}

function pointedAt(formula: string, { from, to }: Mistake): string {
  const [first, width] = [Math.max(0, from - CONTEXT), Math.max(1, Math.min(CONTEXT, to - from))]
  const excerpt = formula.slice(first, from + width + CONTEXT).replace(/[\s\p{C}]/gu, ' ')
  return `  ${excerpt}\n  ${' '.repeat(from - first)}${'^'.repeat(width)}`
}

/** Sums can make each evaluation slow, so each asks. */
function cancellable({ value, gradient }: SmoothFunction, cancelled: () => boolean): SmoothFunction {
  const unlessCancelled = (x: Float64Array): Float64Array => {
    if (cancelled()) throw new Cancelled()
    return x
  }
  return { value: (x) => value(unlessCancelled(x)), gradient: (x, out) => gradient(unlessCancelled(x), out) }
}

/** Throws a UsageError that points at the first mistake in a formula. Its functions throw `Cancelled`. */
export function formulaProblem(
  problem: CustomProblem,
  cancelled: () => boolean,
): { dense: DenseProblem; functions: SmoothFunction[] } {
  const { n, objectives, l1 } = problem
  const functions = objectives.map((formula, index) => {
    const found = compiledOrMistake(formula, n)
    if ('value' in found) return cancellable(found, cancelled)
    const place = `objective ${index + 1}, character ${found.from + 1}`
    throw new UsageError(`${place}: ${found.message}\n${pointedAt(formula, found)}`)
  })
  const penalty = boxAndL1({ ...boundsOf(problem), l1: each(l1, objectives.length, 0) })
  return { dense: new DenseProblem(n, functions, penalty), functions }
}
