import { join } from 'node:path'
import type { z } from 'zod'
import { SAMPLES, type SampleName } from '../../contract/api/images'
import { UsageError } from '../../contract/errors'
import type { ExampleName } from '../../contract/lab/custom-examples'
import { ALREADY_BLURRED, PRESETS, type ImageExperiment } from '../../contract/lab/experiments'
import { flagOf } from '../../contract/flags'
import type { Settings } from '../../contract/settings'
import { validate } from '../../contract/validation'
import { SAMPLES_FOLDER } from '../../jobs/example-pictures'
import { settingsFrom, filesNamedBy } from '../read-settings'
import type { SettingsOptions } from '../settings-options'

type OwnFlag = 'starts' | 'start' | 'ell' | 'size' | 'points' | 'ellRatios' | 'sweep' | 'rows' | 'n' | 'ells'

/** The arguments of `deblur experiment NAME`, as text. */
export interface ExperimentFlags extends SettingsOptions, Partial<Record<OwnFlag, string>> {
  image?: string
  sample?: SampleName
  blurred?: boolean
  example?: ExampleName
  paths?: string
  saveProblem?: string
  output?: string
  report?: string
  threads?: number
  overwrite?: boolean
}

export interface ImageInput {
  path: string
  /** What messages call the image. */
  name: string
  settings: Settings
  /** Every file that is read. */
  inputs: string[]
}

const LISTS = ['ellRatios', 'rows', 'ells']

/** Text that is no number is left for the schema to refuse. */
const numberOr = (text: string): number | string =>
  text.trim() === '' || Number.isNaN(Number(text)) ? text : Number(text)

/** Those of the flags named by `keys` that were given, as numbers and lists. */
export function valuesOf(flags: ExperimentFlags, keys: (keyof ExperimentFlags)[]): Record<string, unknown> {
  const given = keys
    .filter((key) => flags[key] !== undefined)
    .map((key) => [key, String(flags[key])])
    .map(([key, text]) => [
      key,
      LISTS.includes(key) && text !== 'auto' ? text.split(',').map(numberOr) : numberOr(text),
    ])
  return Object.fromEntries(given)
}

/** Checks the flags named by `keys` against an experiment's schema. */
export function optionsFrom<T>(schema: z.ZodType<T>, flags: ExperimentFlags, keys: (keyof ExperimentFlags)[]): T {
  return validate(schema, valuesOf(flags, keys), (path) => flagOf(path.split('.')[0]))
}

/** The image and the settings: the experiment's preset or a settings file, overridden by the flags. */
export async function imageInputFrom(experiment: ImageExperiment, flags: ExperimentFlags): Promise<ImageInput> {
  const { image } = flags
  if (image !== undefined && flags.sample) throw new UsageError('Give an image or --sample, not both')
  const sample = SAMPLES[flags.sample ?? 'cameraman']
  const blurred = flags.blurred ?? (image === undefined && sample.blurred)
  const given = await settingsFrom(flags, { ...PRESETS[experiment], ...(blurred && ALREADY_BLURRED) })
  const settings = { ...given, simulate: !blurred }
  const path = image ?? join(SAMPLES_FOLDER, sample.file)
  return { path, name: image ?? sample.file, settings, inputs: [path, ...filesNamedBy(flags, settings)] }
}
