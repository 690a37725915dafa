import { z } from 'zod'
import { UsageError } from './errors'
import { shortened } from './words'

export function numberIn(least: number, most: number): z.ZodNumber {
  const error = `must be a number from ${least} to ${most}`
  return z.number({ error }).min(least, { error }).max(most, { error })
}

export function wholeIn(least: number, most: number): z.ZodNumber {
  const error = `must be a whole number from ${least} to ${most}`
  return z.number({ error }).int({ error }).min(least, { error }).max(most, { error })
}

export function oneOf<const T extends readonly string[]>(values: T): z.ZodEnum<{ [K in T[number]]: K }> {
  return z.enum(values, { error: `must be one of ${values.join(', ')}` })
}

export function autoOr(schema: z.ZodNumber): z.ZodUnion<readonly [z.ZodLiteral<'auto'>, z.ZodNumber]> {
  const error = `must be auto or a number from ${schema.minValue} to ${schema.maxValue}`
  return z.union([z.literal('auto'), schema], { error })
}

/** Parses `input` or throws a UsageError for its first fault; `label` says how the user knows the field at a path. */
export function validate<T>(schema: z.ZodType<T>, input: unknown, label: (path: string) => string): T {
  const result = schema.safeParse(input, { reportInput: true })
  if (result.success) return result.data
  const issue = result.error.issues[0]
  if (issue.code === 'unrecognized_keys') {
    throw new UsageError(`${label([...issue.path, issue.keys[0]].join('.'))} is not known`)
  }
  const given = ['string', 'number', 'boolean'].includes(typeof issue.input)
    ? `, not ${shortened(String(issue.input)) || 'empty'}`
    : ''
  throw new UsageError(`${label(issue.path.join('.'))} ${issue.message}${given}`)
}
