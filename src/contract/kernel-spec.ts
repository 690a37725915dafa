import { z } from 'zod'
import { UsageError } from './errors'
import { LIMITS } from './limits'
import { numberIn, validate, wholeIn } from './validation'

const size = wholeIn(1, LIMITS.kernelSide)

const gaussian = z.strictObject({ type: z.literal('gaussian'), sigma: numberIn(0.01, 100), size: size.optional() })
const disk = z.strictObject({ type: z.literal('disk'), radius: numberIn(0.01, 126) })
const motion = z.strictObject({
  type: z.literal('motion'),
  length: numberIn(0.01, 252),
  /** Degrees, anticlockwise from horizontal. */
  angle: numberIn(-360, 360).default(0),
})
const box = z.strictObject({ type: z.literal('box'), size })
const moffat = z.strictObject({
  type: z.literal('moffat'),
  fwhm: numberIn(0.01, 100),
  beta: numberIn(1.01, 100).default(2.5),
  size: size.optional(),
})
/** `size` caps the side of a free-form estimate. */
const auto = z.strictObject({ type: z.literal('auto'), size: wholeIn(3, LIMITS.kernelSide).optional() })
const file = z.strictObject({ type: z.literal('file'), path: z.string().min(1) })
const rows = z
  .array(z.array(z.number()).min(1).max(LIMITS.kernelSide))
  .min(1)
  .max(LIMITS.kernelSide)
  .refine((list) => list.every((row) => row.length === list[0].length), 'must all have the same length')
  .refine((list) => list.flat().reduce((sum, value) => sum + value, 0) > 0, 'must have a positive sum')
const matrix = z.strictObject({
  type: z.literal('matrix'),
  rows,
  /** A kernel each for red, green and blue. `rows` is then their mean, and serves a grey picture. */
  colours: z.tuple([rows, rows, rows]).optional(),
})

export const kernelSpecSchema = z.discriminatedUnion(
  'type',
  [gaussian, disk, motion, box, moffat, auto, file, matrix],
  { error: 'must be a kernel: gaussian, disk, motion, box, moffat, auto, file or matrix' },
)

export type KernelSpec = z.infer<typeof kernelSpecSchema>
/** A kernel that can be drawn without reading a file or looking at the picture. */
export type KnownKernelSpec = Exclude<KernelSpec, { type: 'auto' | 'file' }>

const NAMED = /^(gaussian|disk|motion|box|moffat|auto)(?::(.*))?$/i

/** Reads the command line's form: `disk:radius=3.5`, `auto`, or a path. */
export function parseKernelSpec(text: string, setting = 'kernel'): KernelSpec {
  const fault = `${setting} "${text}":`
  const named = NAMED.exec(text.trim())
  if (!named) {
    // One letter before a colon is a Windows drive.
    if (text === '' || /^[a-z]{2,}:[^/\\]*=/i.test(text)) {
      throw new UsageError(`${fault} unknown kind of kernel; use gaussian, disk, motion, box, moffat, auto or a file`)
    }
    return { type: 'file', path: text }
  }
  const fields = new Map<string, unknown>([['type', named[1].toLowerCase()]])
  for (const pair of named[2] ? named[2].split(',') : []) {
    const parts = /^\s*(\w+)\s*=\s*(\S+)\s*$/.exec(pair)
    if (!parts) throw new UsageError(`${fault} expected name=value, found "${pair}"`)
    if (fields.has(parts[1])) throw new UsageError(`${fault} ${parts[1]} is given twice`)
    fields.set(parts[1], Number.isNaN(Number(parts[2])) ? parts[2] : Number(parts[2]))
  }
  return validate(kernelSpecSchema, Object.fromEntries(fields), (path) => `${fault} ${path}`)
}

/** The inverse of `parseKernelSpec`. A matrix has no such form: it goes through a file. */
export function formatKernelSpec(spec: Exclude<KernelSpec, { type: 'matrix' }>): string {
  if (spec.type === 'file') return spec.path
  const { type, ...fields } = spec
  const pairs = Object.entries(fields).flatMap(([name, value]) => (value === undefined ? [] : `${name}=${value}`))
  return pairs.length > 0 ? `${type}:${pairs.join(',')}` : type
}

export function describeKernelSpec(spec: KernelSpec): string {
  return spec.type === 'matrix' ? `free-form, ${spec.rows[0].length}×${spec.rows.length}` : formatKernelSpec(spec)
}
