import { z } from 'zod'
import type * as Published from '../../types/restore'
import { Cancelled } from '../contract/errors'
import type { RestoreEvent } from '../contract/events'
import { JPEG_QUALITY } from '../contract/formats'
import { parseKernelSpec } from '../contract/kernel-spec'
import { LIMITS } from '../contract/limits'
import { parseSettings, type Settings } from '../contract/settings'
import { validate, wholeIn } from '../contract/validation'
import { Pool } from '../jobs/pool'
import { restoreFile as restoreWith } from '../jobs/restore-file'

const path = z.string({ error: 'must be a path' }).min(1, 'must be a path')

const optionsSchema = z.strictObject(
  {
    settings: z.record(z.string(), z.unknown(), { error: 'must be an object' }).default({}),
    reference: path.optional(),
    jpegQuality: wholeIn(JPEG_QUALITY.least, JPEG_QUALITY.most).optional(),
    overwrite: z.boolean({ error: 'must be true or false' }).optional(),
    threads: wholeIn(1, LIMITS.threads).optional(),
    signal: z.instanceof(AbortSignal, { error: 'must be an AbortSignal' }).optional(),
    onProgress: z.custom((given) => typeof given === 'function', 'must be a function').optional(),
  },
  { error: 'must be an object' },
)

function settingsOf(given: Record<string, unknown>): Settings {
  const kernels = ['kernel', 'secondKernel'].flatMap((key) =>
    typeof given[key] === 'string' ? [[key, parseKernelSpec(given[key], `settings.${key}`)]] : [],
  )
  return parseSettings({ ...given, ...Object.fromEntries(kernels) }, (key) => `settings.${key}`)
}

export const restoreFile: typeof Published.restoreFile = async (input, output, options = {}) => {
  validate(z.object({ input: path, output: path }), { input, output }, (name) => name)
  const checked = validate(optionsSchema, options, (key) => (key ? `options.${key}` : 'options'))
  const { reference, jpegQuality, overwrite, threads, signal } = checked
  const request = { input, output, settings: settingsOf(checked.settings), reference, jpegQuality, overwrite }
  function onEvent(event: RestoreEvent): void {
    if ('fraction' in event)
      options.onProgress?.(event.type === 'progress' ? 'restoring' : 'estimating', event.fraction)
  }

  const pool = new Pool({ threads })
  try {
    const report = await restoreWith(pool, request, { signal, onEvent })
    if (signal?.aborted) throw new Cancelled()
    return report
  } finally {
    await pool.close()
  }
}
