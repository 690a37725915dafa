import { join } from 'node:path'
import type { BatchEvent, BatchSummary } from '../../contract/batch'
import { Cancelled, InputError } from '../../contract/errors'
import type { EstimateOptions } from '../../contract/estimate'
import type { PlannedFile } from '../../files/batch/plan'
import { estimateBlur, type Circumstances } from '../restore/find-blur'
import { loadImage } from '../image-files'
import type { Pool } from '../pool'
import { clearestPlane } from '../stack/channels'

export type SharedEstimate = NonNullable<BatchSummary['estimate']>

export interface BatchControls {
  /** Once files are being restored, aborting gives the summary so far; before, `Cancelled`. */
  signal?: AbortSignal
  onEvent?: (event: BatchEvent) => void
}

/** How many images are searched for a clear blur. */
const MOST_TRIED = 5

/** The first clear blur among the folder's first images, or else the likeliest. Every shard finds the same one. */
export async function estimateOnce(
  pool: Pool,
  folder: string,
  files: readonly PlannedFile[],
  { quality, ...options }: Partial<EstimateOptions> & Pick<Circumstances, 'quality'>,
  { signal, onEvent }: BatchControls,
): Promise<SharedEstimate> {
  const estimates: SharedEstimate[] = []
  for (const { input } of files.filter(({ output }) => output !== null)) {
    const onProgress = (fraction: number): void => onEvent?.({ type: 'estimating', input, fraction })
    try {
      const source = join(folder, input)
      const file = await loadImage(pool, source, signal)
      const { image, capture } = file.stack ? await clearestPlane(pool, { source, stack: file.stack }, 0, signal) : file
      const estimate = {
        ...(await estimateBlur(pool, image, options, { signal, onProgress }, { capture, quality })),
        input,
      }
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
