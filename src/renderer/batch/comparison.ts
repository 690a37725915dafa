import { onUnmounted, shallowRef, watch, type ShallowRef } from 'vue'
import type { ImageRef } from '../../contract/api/images'
import { messageOf } from '../../contract/errors'
import { FORMATS } from '../../contract/formats'
import type { Report } from '../../contract/report'
import { api, openClearest, release } from '../api'
import { Job } from '../api/job'
import { hasExtension } from '../choosing/choose'
import { folders, pathIn } from './form'
import type { Row } from './run'

/** Whatever there is of one file: a waiting one has only `before`, and one that diverged has no `after`. */
export interface Comparison {
  before?: ImageRef
  after?: ImageRef
  report?: Report
  /** Why a part is missing. */
  problem?: string
}

async function load({ input, output, result }: Row, signal: AbortSignal): Promise<Comparison> {
  const chosen = folders.value!
  const found: Comparison = {}
  try {
    // Only a TIFF holds more of a stack than its first plane.
    const source = { path: pathIn(chosen.input, input) }
    const isWhole = output === null || hasExtension(output, FORMATS.tiff.extensions)
    const before = await (isWhole ? openClearest(source, signal) : api.openImage(source, { signal }))
    found.before = before
    if (output === null || !result?.run) return found
    if (!result.error)
      found.after = await api.openImage({ path: pathIn(chosen.output, output), plane: before.plane }, { signal })
    found.report = await api.batchReport({ folder: chosen.output, output }, { signal })
  } catch (error) {
    found.problem = messageOf(error)
  }
  return found
}

/** Holds the pictures and traces of one row at a time, and fetches them again when its result arrives. */
export function useComparison(row: () => Row): ShallowRef<Comparison | undefined> {
  const comparison = shallowRef<Comparison>()
  const job = new Job()
  const discard = (old?: Comparison): void => release(old?.before, old?.after)

  async function refresh(): Promise<void> {
    discard(comparison.value)
    comparison.value = undefined
    const loaded = await job.run((signal) => load(row(), signal), discard)
    if (loaded) comparison.value = loaded
  }
  watch([() => row().input, () => row().result], refresh, { immediate: true })
  onUnmounted(() => {
    job.reset()
    discard(comparison.value)
  })
  return comparison
}
