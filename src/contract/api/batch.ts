import { z } from 'zod'
import { type BatchEvent, type BatchListing, type BatchOutcome } from '../batch'
import { JPEG_QUALITY, OUTPUT_FORMATS } from '../formats'
import type { Report } from '../report'
import { settingsSchema, type Settings } from '../settings'
import { wholeIn } from '../validation'
import { pathSchema, takes } from './call'
import { imageIdSchema, type Tile } from './images'
import type { Detection, RestoreResult } from './restore'

export const THUMBNAIL_SIDE = 88

export const jpegQualitySchema = wholeIn(JPEG_QUALITY.least, JPEG_QUALITY.most)

const foldersSchema = z.strictObject({
  input: pathSchema,
  output: pathSchema,
  recursive: z.boolean(),
  format: z.enum(OUTPUT_FORMATS).optional(),
  only: z.array(pathSchema).optional(),
})

/** The files are left out: they have arrived one by one, as progress. */
export type BatchEnding = Pick<BatchOutcome, 'counts' | 'findings' | 'problems' | 'seconds' | 'estimate'>

/** What a batch made of one picture, in the form that the window would have made it. */
export interface BatchWork {
  /** Those that the detection's changes lie over. */
  settings: Settings
  detection?: Detection
  /** Absent for a picture that was left alone. */
  result?: RestoreResult & { /** The output's format has lost some of it. */ isLossy: boolean }
}

/** What the Batch screen asks for. */
export const batchCalls = {
  listBatch: takes(foldersSchema).gives<BatchListing>(),
  runBatch: takes(
    foldersSchema.extend({
      settings: settingsSchema,
      estimateOnce: z.boolean(),
      overwrite: z.boolean(),
      jpegQuality: jpegQualitySchema.optional(),
    }),
  ).gives<BatchEnding, BatchEvent>(),
  batchThumbnail: takes(z.strictObject({ path: pathSchema })).gives<Tile>(),
  /** The traces of a finished file, from its record in the output folder. */
  batchReport: takes(z.strictObject({ folder: pathSchema, output: pathSchema })).gives<Report>(),
  /** For an open image and its output. Null if either file has changed since, or is a stack. */
  batchWork: takes(
    z.strictObject({ image: imageIdSchema, folder: pathSchema, output: pathSchema }),
  ).gives<BatchWork | null>(),
}
