import type * as Published from '../../types/solver'
import { UsageError } from '../contract/errors'
import { METHODS } from '../contract/methods'
import { counted } from '../contract/words'
import { firstEll, hasWrongGradient } from '../solver/probes'
import { solveDense } from '../solver/solve-dense'
import { SCALING_ADVICE } from '../solver/stationarity'
import { checkKeys, checkNumber, checkType, COUNT, FROM_ZERO, POSITIVE, refuse } from './checks'
import { stateProblem, type StatedProblem } from './stated-problem'

/** Backtracking answers a wrong gradient with ever shorter steps, which would pass for convergence. */
function gradientWarnings({ functions, start }: StatedProblem): Published.Warning[] {
  return functions.flatMap((f, index) => {
    if (!hasWrongGradient(f, start)) return []
    const message = `objectives[${index}].gradient is not the slope of its value at the start, so the result means little.`
    return { kind: 'wrong-gradient', iteration: 0, objective: index + 1, count: 1, message }
  })
}

export const minimise: typeof Published.minimise = (problem, start, options = {}) => {
  const stated = stateProblem(problem, start)
  const { lipschitz } = problem
  checkKeys('options', options, ['method', 'tolerance', 'iterations', 'ellRatio', 'backtracking', 'onIterate'])
  const { method = 'weak', tolerance = 'auto', iterations = 10_000, ellRatio = 1 } = options
  const { backtracking = lipschitz === undefined, onIterate } = options
  if (!METHODS.includes(method)) refuse('method', `one of ${METHODS.join(', ')}`, method)
  checkType('backtracking', backtracking, 'boolean')
  if (onIterate !== undefined) checkType('onIterate', onIterate, 'function')
  if (!backtracking && lipschitz === undefined) throw new UsageError('backtracking can be off only with lipschitz')

  const doubts = gradientWarnings(stated)
  let isStopped = false
  const { point, status, values, warnings, trace, ell } = solveDense(stated.dense, stated.start, {
    method,
    backtracking,
    tolerance: tolerance === 'auto' ? tolerance : checkNumber('tolerance', tolerance, FROM_ZERO),
    iterations: checkNumber('iterations', iterations, COUNT),
    ell: checkNumber('ellRatio', ellRatio, POSITIVE) * (lipschitz ?? firstEll(stated.functions, stated.start)),
    cancelled: () => isStopped,
    onIterate(x, { objectives }) {
      isStopped = onIterate?.([...x], [...objectives.at(-1)!], objectives.length - 1) === false
    },
  })
  const { objectives, weights, rejectedAt } = trace
  const iteration = objectives.length - 1
  if (tolerance === 'auto' && status === 'max-iterations' && iteration > 0) {
    const message = `The run ended short of the optimum after ${counted(iteration, 'iteration')}. ${SCALING_ADVICE}`
    doubts.push({ kind: 'not-converged', iteration, objective: 1, count: 1, message })
  }
  return {
    x: [...point],
    status,
    objectives: values,
    warnings: [...doubts, ...warnings],
    iterations: iteration,
    ell,
    trace: { objectives, weights, rejectedAt },
  }
}
