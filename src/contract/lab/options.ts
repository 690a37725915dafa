import { z } from 'zod'
import { LIMITS } from '../limits'
import { settingsSchema, type Settings } from '../settings'
import { numberIn, oneOf, wholeIn } from '../validation'

export const MOST_STARTS = 10_000
/** An image of up to this side is solved in one piece, so its traces are those of one problem. */
export const LARGEST_SIZE = 512
export const SMALLEST_SIZE = 16
export const MOST_POINTS = 39
export const MOST_AXIS_VALUES = 16

/** Of Problems 1 and 2. The defaults are the paper's, where it states one. */
export const paperOptionsSchema = z
  .strictObject({
    seed: settingsSchema.shape.seed,
    starts: wholeIn(1, MOST_STARTS).default(100),
    /** The start, counted from 1, whose traces are kept. */
    start: wholeIn(1, MOST_STARTS).default(1),
    tolerance: numberIn(1e-12, 1).default(1e-5),
    iterations: wholeIn(1, LIMITS.iterations).default(LIMITS.iterations),
    /** Where backtracking starts. */
    ell: numberIn(1e-6, 1e6).default(1),
  })
  .refine(({ start, starts }) => start <= starts, { path: ['start'], error: 'must not exceed the number of starts' })

/** A larger image is cut down to its central square of this side. */
const size = wholeIn(SMALLEST_SIZE, LARGEST_SIZE)

export const comparisonOptionsSchema = z.strictObject({ size: size.default(LARGEST_SIZE) })

export const paretoOptionsSchema = z.strictObject({
  size: size.default(LARGEST_SIZE),
  points: wholeIn(2, MOST_POINTS).default(9),
})

/** The kinds of inexactness that the map's rows can run through, each from exact to rough. */
export const SWEEPS = {
  'inner-iterations': { setting: 'innerIterations', label: 'Prox steps', rows: [16, 8, 4, 2, 1] },
  'dual-tolerance': { setting: 'dualTolerance', label: 'Dual spacing', rows: [0, 0.01, 0.1, 0.5, 1] },
} satisfies Record<string, { setting: keyof Settings; label: string; rows: number[] }>

export type Sweep = keyof typeof SWEEPS

export function axisOf(value: z.ZodType<number>): z.ZodArray<z.ZodType<number>> {
  const error = `must hold from 1 to ${MOST_AXIS_VALUES} different numbers`
  return z
    .array(value)
    .min(1, { error })
    .max(MOST_AXIS_VALUES, { error })
    .refine((values) => new Set(values).size === values.length, { error })
}

export const mapOptionsSchema = z
  .strictObject({
    size: size.default(64),
    ellRatios: axisOf(settingsSchema.shape.ellRatio.unwrap()).default([0.45, 0.6, 0.72, 0.8, 1, 2]),
    sweep: oneOf(['inner-iterations', 'dual-tolerance']).default('inner-iterations'),
    /** The swept setting's values. */
    rows: z.array(z.number({ error: 'must be a number' })).optional(),
  })
  .transform(({ rows, ...options }, context) => {
    const { setting, rows: usual } = SWEEPS[options.sweep]
    const checked = axisOf(settingsSchema.shape[setting].unwrap()).safeParse(rows ?? usual)
    for (const { message } of checked.error?.issues ?? []) context.addIssue({ code: 'custom', path: ['rows'], message })
    return { ...options, rows: checked.data ?? [] }
  })

export type PaperOptions = z.infer<typeof paperOptionsSchema>
export type ComparisonOptions = z.infer<typeof comparisonOptionsSchema>
export type ParetoOptions = z.infer<typeof paretoOptionsSchema>
export type MapOptions = z.infer<typeof mapOptionsSchema>

/** The settings of one cell of the map. */
export function cellSettings(settings: Settings, sweep: Sweep, { ellRatio, row }: MapCell): Settings {
  return { ...settings, ellRatio, [SWEEPS[sweep].setting]: row }
}

export interface MapCell {
  ellRatio: number
  /** The swept setting's value. */
  row: number
}
