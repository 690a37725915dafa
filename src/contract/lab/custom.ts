import { z } from 'zod'
import { LIMITS } from '../limits'
import { settingsSchema } from '../settings'
import { autoOr, numberIn, validate, wholeIn } from '../validation'
import { CUSTOM_EXAMPLES, EXAMPLE_NAMES, type ExampleName } from './custom-examples'
import { axisOf, MOST_AXIS_VALUES, MOST_STARTS } from './options'

export const MOST_VARIABLES = 1000
export const MOST_OBJECTIVES = 12
export const MOST_CHARACTERS = 4000
/** Of any number in a problem. */
export const LARGEST = 1e12
export const SMALLEST_ELL = 1e-12
/** The report holds every run's last x. */
const MOST_ENTRIES = 500_000
/** Where there are no bounds, the starts are drawn from a range this wide. */
const USUAL_WIDTH = 4

/** Characters of a formula, `to` not included. */
export interface Place {
  from: number
  to: number
}

export interface Mistake extends Place {
  message: string
}

/** One value for all, or a list with one for each. Null is no value. */
export type OneOrEach = number | null | (number | null)[]

function oneOrEach(least: number): z.ZodType<OneOrEach, OneOrEach> {
  const one = numberIn(least, LARGEST).nullable()
  return z.union([one, z.array(one)], { error: 'must be a number, or a list of numbers in square brackets' })
}

export function each(given: OneOrEach, count: number, otherwise: number): number[] {
  return Array.from({ length: count }, (_, index) => (Array.isArray(given) ? given[index] : given) ?? otherwise)
}

const formulas = `must be a list of 1 to ${MOST_OBJECTIVES} formulas in quotes`
const formula = z.string({ error: 'must be a formula in quotes' })
const ell = numberIn(SMALLEST_ELL, LARGEST)
const perVariable = oneOrEach(-LARGEST).default(null)

export const formulasSchema = z.strictObject({
  n: wholeIn(1, MOST_VARIABLES),
  objectives: z
    .array(formula.max(MOST_CHARACTERS, `must have at most ${MOST_CHARACTERS} characters`), { error: formulas })
    .min(1, formulas)
    .max(MOST_OBJECTIVES, formulas),
})

const fieldsSchema = z.strictObject({
  ...formulasSchema.shape,
  /** F_i = f_i + l1[i]·‖x‖₁ */
  l1: oneOrEach(0).default(0),
  lower: perVariable,
  upper: perVariable,
  /** A number is kept throughout; auto is backtracking. */
  ell: autoOr(ell).default('auto'),
  /** The columns of the sweep; auto is around the estimated L. */
  ells: z
    .union([z.literal('auto'), axisOf(ell)], { error: `must be auto or a list of up to ${MOST_AXIS_VALUES} numbers` })
    .default('auto'),
  /** The box that random starts are drawn from. */
  startsFrom: perVariable,
  startsTo: perVariable,
  /** Takes the place of the first random start. */
  firstStart: perVariable,
  starts: wholeIn(1, MOST_STARTS).default(100),
  /** The start, counted from 1, of the traces and the sweep. */
  start: wholeIn(1, MOST_STARTS).default(1),
  seed: settingsSchema.shape.seed,
  /** A number is the paper's ε, on the step; auto stops on a measure that a short step does not shrink. */
  tolerance: autoOr(numberIn(0, 1)).default('auto'),
  iterations: wholeIn(1, LIMITS.iterations).default(10_000),
})

/** A problem that the user states, and how it is to be run. */
export type CustomProblem = z.infer<typeof fieldsSchema>
export type CustomKey = keyof CustomProblem
export const CUSTOM_KEYS = Object.keys(fieldsSchema.shape) as CustomKey[]

export interface Box {
  lower: number[]
  upper: number[]
}

export function boundsOf({ n, lower, upper }: CustomProblem): Box {
  return { lower: each(lower, n, -Infinity), upper: each(upper, n, Infinity) }
}

/** Where the starts are drawn: the range that is given, or else the bounds, or else around zero. */
export function startBoxOf(problem: CustomProblem): Box {
  const { n, startsFrom, startsTo } = problem
  const bounds = boundsOf(problem)
  const from = each(startsFrom, n, -Infinity).map((end, j) => Math.max(end, bounds.lower[j]))
  const to = each(startsTo, n, Infinity).map((end, j) => Math.min(end, bounds.upper[j]))
  const lower = from.map((end, j) =>
    end > -Infinity ? end : (to[j] < Infinity ? to[j] : USUAL_WIDTH / 2) - USUAL_WIDTH,
  )
  return { lower, upper: to.map((end, j) => (end < Infinity ? end : lower[j] + USUAL_WIDTH)) }
}

/** The first field that does not go with the others, and why. */
export function conflictIn(problem: CustomProblem): [key: CustomKey, message: string] | undefined {
  const { n, objectives, starts, start, firstStart } = problem
  for (const key of ['l1', 'lower', 'upper', 'startsFrom', 'startsTo', 'firstStart'] as const) {
    const [count, noun] = key === 'l1' ? [objectives.length, 'objective'] : [n, 'variable']
    const given = problem[key]
    if (Array.isArray(given) && given.length !== count) {
      return [key, `must be one number, or ${count}: one for each ${noun}`]
    }
  }
  const crossed = ({ lower, upper }: Box): number => lower.findIndex((end, j) => end > upper[j]) + 1
  const bounds = boundsOf(problem)
  if (crossed(bounds)) return ['lower', `must not be above the upper bound, as it is for x${crossed(bounds)}`]
  const empty = crossed(startBoxOf(problem))
  if (empty) return ['startsFrom', `must leave a range of starts within the bounds, and for x${empty} there is none`]
  const isInside = (entry: number, j: number): boolean => entry >= bounds.lower[j] && entry <= bounds.upper[j]
  if (firstStart !== null && !each(firstStart, n, NaN).every(isInside)) {
    return ['firstStart', 'must be a point within the bounds']
  }
  if (start > starts) return ['start', 'must not exceed the number of starts']
  if (starts * n > MOST_ENTRIES) return ['starts', `must be at most ${Math.floor(MOST_ENTRIES / n)} for n = ${n}`]
}

export const customProblemSchema = fieldsSchema.superRefine((problem, context) => {
  const [key, message] = (context.issues.length === 0 && conflictIn(problem)) || []
  if (key) context.addIssue({ code: 'custom', path: [key], message })
})

/** Fills in defaults, or throws a UsageError that names the field. */
export function parseCustomProblem(input: unknown, label = (key: string): string => key): CustomProblem {
  return validate(customProblemSchema, input, (path) => {
    const [key, index] = path.split('.')
    return index ? `entry ${Number(index) + 1} of ${label(key)}` : label(key)
  })
}

export function exampleProblem(name: ExampleName = EXAMPLE_NAMES[0]): CustomProblem {
  return parseCustomProblem(CUSTOM_EXAMPLES[name].problem)
}
