import { join, resolve } from 'node:path'
import type { BatchEvent, BatchSummary } from '../../contract/batch'
import { Cancelled, InputError, UsageError } from '../../contract/errors'
import type { KernelSpec } from '../../contract/kernel-spec'
import type { Settings } from '../../contract/settings'
import type { PlannedFile } from '../../files/batch/plan'
import { estimateBlur } from '../restore/find-blur'
import { loadImage } from '../image-files'
import { resolveKernel } from '../restore/kernel'
import type { Pool } from '../pool'
import { checkSettings } from '../restore/prepare'

export type SharedEstimate = NonNullable<BatchSummary['estimate']>

export interface BatchControls {
  /** Once files are being restored, aborting gives the summary so far; before, `Cancelled`. */
  signal?: AbortSignal
  onEvent?: (event: BatchEvent) => void
}

/** How many images are searched for a clear blur. */
const MOST_TRIED = 5

/** Reads the kernel files once, so that a fault in the settings stops the batch instead of failing every file. */
export async function sharedSettings(settings: Settings): Promise<Settings> {
  checkSettings(settings)
  const { kernel, second, secondKernel, secondImage } = settings
  if (settings.simulate && kernel.type === 'auto') throw new UsageError('kernel: simulating a blur needs a kernel')
  const read = async (spec: KernelSpec): Promise<KernelSpec> =>
    spec.type === 'file' ? (await resolveKernel(spec)).spec : spec
  return {
    ...settings,
    kernel: await read(kernel),
    secondKernel: secondKernel && (second === 'kernel' || second === 'exposure') ? await read(secondKernel) : null,
    secondImage: secondImage && second === 'exposure' ? resolve(secondImage) : null,
  }
}

/** The first clear blur among the folder's first images, or else the likeliest. Every shard finds the same one. */
export async function estimateOnce(
  pool: Pool,
  folder: string,
  files: readonly PlannedFile[],
  size: number | undefined,
  { signal, onEvent }: BatchControls,
): Promise<SharedEstimate> {
  const estimates: SharedEstimate[] = []
  for (const { input } of files.filter(({ output }) => output !== null)) {
    const onProgress = (fraction: number): void => onEvent?.({ type: 'estimating', input, fraction })
    try {
      const { image } = await loadImage(pool, join(folder, input), signal)
      const estimate = { ...(await estimateBlur(pool, image, { size }, { signal, onProgress })), input }
      if (estimate.verdict === 'blurred') return estimate
      if (estimates.push(estimate) === MOST_TRIED) break
    } catch (error) {
      // A bad file is reported when its own turn comes.
      if (error instanceof Cancelled) throw error
    }
  }
  const [likeliest] = estimates
    .filter(({ verdict }) => verdict === 'doubtful')
    .sort((a, b) => b.confidence - a.confidence)
  if (likeliest) return likeliest
  throw new InputError(`No blur was found in the first images of ${folder}; estimate per file, or give a kernel`)
}
