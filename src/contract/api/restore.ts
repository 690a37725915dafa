import { z } from 'zod'
import { estimateOptionsSchema, rectSchema, type BlurEstimate } from '../estimate'
import type { RestoreEvent } from '../events'
import { kernelSpecSchema, type KernelSpec } from '../kernel-spec'
import { METHODS } from '../methods'
import type { Report } from '../report'
import { settingsSchema, type Settings } from '../settings'
import { jpegQualitySchema } from './batch'
import { fileNameSchema, pathSchema, takes } from './call'
import { imageIdSchema, type ImageRef, type Tile } from './images'

export interface RestoreResult {
  /** The degraded input, under `simulate`. */
  observed?: ImageRef
  /** One per run of the report. */
  images: ImageRef[]
  report: Report
}

export interface Detection {
  estimate: BlurEstimate
  /** What the settings should become; nothing if no blur was found. */
  changes: Partial<Settings>
}

const knownKernel = kernelSpecSchema
  .refine((spec) => spec.type !== 'auto', 'has not been found yet')
  .transform((spec) => spec as Exclude<KernelSpec, { type: 'auto' }>)

const savingSchema = z.strictObject({
  image: imageIdSchema,
  jpegQuality: jpegQualitySchema.optional(),
  /** It is an opened picture that was left alone: in its own format, its file is copied. */
  unchanged: z.boolean().optional(),
  /** Restore and write every plane of the file that it came from. Progress then runs from 0 to 1. */
  stack: z.strictObject({ settings: settingsSchema, ofChannel: z.record(z.string(), settingsSchema) }).optional(),
})

export type Saving = z.infer<typeof savingSchema>

/** The paths that are written to come from a save dialog, which has asked before replacing a file. */
export const restoreCalls = {
  restore: takes(
    z.strictObject({
      image: imageIdSchema,
      settings: settingsSchema,
      compare: z.array(z.enum(METHODS)).min(1).max(METHODS.length).optional(),
      region: rectSchema.optional(),
    }),
  ).gives<RestoreResult, RestoreEvent>(),
  /** Progress runs from 0 to 1. */
  detectBlur: takes(
    z.strictObject({ image: imageIdSchema, options: estimateOptionsSchema, settings: settingsSchema }),
  ).gives<Detection, number>(),
  drawKernel: takes(z.strictObject({ kernel: knownKernel })).gives<Tile>(),
  saveKernel: takes(z.strictObject({ kernel: knownKernel, path: pathSchema })).gives(),
  /** With the metadata of the file it was made from. Gives notes on what the format could not hold. */
  saveImage: takes(savingSchema.extend({ path: pathSchema })).gives<string[], number>(),
  /** The same file as bytes, for a browser to download. */
  encodeImage: takes(savingSchema.extend({ name: fileNameSchema })).gives<
    {
      bytes: Uint8Array
      notes: string[]
    },
    number
  >(),
  readSettings: takes(z.strictObject({ path: pathSchema })).gives<Settings>(),
  writeSettings: takes(z.strictObject({ path: pathSchema, settings: settingsSchema })).gives(),
}
