import type { MinimiseProblem, OwnPenalty, SmoothFunction } from '../../types/solver'
import { UsageError } from '../contract/errors'
import { DenseProblem } from '../solver/dense-problem'
import { boxAndL1, type Penalty } from '../solver/penalty'
import { gradientAt } from '../solver/probes'
import {
  ANY,
  checkEach,
  checkKeys,
  checkNumber,
  checkType,
  FINITE,
  FROM_ZERO,
  isList,
  POSITIVE,
  refuse,
} from './checks'

/** The prox with so short a step is the nearest point where the penalty is finite. */
const PROJECTION = 1e-100
/** Past this size a point has blown up, and what is computed from it may overflow. */
const HUGE = 1e50

export interface StatedProblem {
  dense: DenseProblem
  functions: SmoothFunction[]
  /** The caller's start, moved inside the constraints. */
  start: Float64Array
}

/** A callback may return its array instead of writing to `out`. */
function takeReturned(name: string, returned: unknown, out: Float64Array): void {
  if (!isList(returned) || returned === out) return
  if (returned.length !== out.length) refuse(`what ${name} returns`, `an array of ${out.length}`, returned)
  out.set(returned as ArrayLike<number>)
}

function checkedFunction(f: SmoothFunction, index: number): SmoothFunction {
  const [value, gradient] = ['value', 'gradient'].map((method) => `objectives[${index}].${method}`)
  const result = `what ${value} returns`
  checkType(value, f?.value, 'function')
  checkType(gradient, f.gradient, 'function')
  return {
    value: (x) => checkNumber(result, f.value(x), ANY),
    gradient: (x, out) => takeReturned(gradient, f.gradient(x, out), out),
  }
}

function checkedPenalty(own: OwnPenalty, count: number): Penalty {
  checkType('penalty.value', own?.value, 'function')
  checkType('penalty.prox', own.prox, 'function')
  const valuesAt = (x: Float64Array): Float64Array => checkEach('what penalty.value returns', own.value(x), count, ANY)
  return {
    values: (x, out) => out.set(valuesAt(x)),
    prox(z, v, step, weights) {
      const isTame = v.every((entry) => Math.abs(entry) < HUGE)
      takeReturned('penalty.prox', own.prox(v, step, z.fill(NaN), weights), z)
      if (!isTame) return
      if (!z.every(Number.isFinite))
        throw new UsageError('penalty.prox must write a finite number to every entry of out')
      if (!valuesAt(z).every(Number.isFinite)) {
        throw new UsageError('penalty.value must be finite at the points that penalty.prox gives; allow for rounding')
      }
    },
  }
}

function penaltyOf({ l1, lower, upper, penalty, objectives }: MinimiseProblem, dimension: number): Penalty {
  if (penalty !== undefined) {
    if ([l1, lower, upper].every((part) => part === undefined)) return checkedPenalty(penalty, objectives.length)
    throw new UsageError('penalty cannot be combined with l1, lower or upper; make them part of its value and prox')
  }
  const box = {
    lower: checkEach('lower', lower ?? -Infinity, dimension, { ...ANY, holds: (bound) => bound < Infinity }),
    upper: checkEach('upper', upper ?? Infinity, dimension, { ...ANY, holds: (bound) => bound > -Infinity }),
  }
  const j = box.lower.findIndex((bound, index) => bound > box.upper[index])
  if (j >= 0) throw new UsageError(`lower (${box.lower[j]}) is above upper (${box.upper[j]}) for x[${j}]`)
  return boxAndL1({ ...box, l1: checkEach('l1', l1 ?? 0, objectives.length, FROM_ZERO) })
}

function movedInside(given: Float64Array, penalty: Penalty, count: number): Float64Array {
  const values = new Float64Array(count)
  penalty.values(given, values)
  if (values.every(Number.isFinite)) return given
  const start = new Float64Array(given.length)
  penalty.prox(start, given, PROJECTION, values.fill(1 / count))
  return start
}

/** Checks all that a caller gave, down to what the callbacks make of the start. */
export function stateProblem(problem: MinimiseProblem, given: ArrayLike<number>): StatedProblem {
  checkKeys('problem', problem, ['objectives', 'l1', 'lower', 'upper', 'penalty', 'lipschitz'])
  const { objectives, lipschitz } = problem
  if (!Array.isArray(objectives) || objectives.length === 0) {
    refuse('objectives', 'an array of one or more { value, gradient }', objectives)
  }
  if (!isList(given) || given.length === 0) refuse('start', 'an array of one or more numbers', given)
  if (lipschitz !== undefined) checkNumber('lipschitz', lipschitz, POSITIVE)

  const functions = Array.from(objectives, checkedFunction)
  const penalty = penaltyOf(problem, given.length)
  const start = movedInside(checkEach('start', given, given.length, FINITE), penalty, functions.length)
  functions.forEach((f, index) => {
    checkNumber(`objectives[${index}].value at the start`, f.value(start), FINITE)
    checkEach(`objectives[${index}].gradient at the start: out`, gradientAt(f, start), start.length, FINITE)
  })
  return { dense: new DenseProblem(start.length, functions, penalty, lipschitz), functions, start }
}
