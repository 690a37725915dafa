import { isDeepStrictEqual } from 'node:util'
import type { CallOptions } from '../../contract/api/call'
import { leavesAlone, type BlurEstimate, type EstimateOptions } from '../../contract/estimate'
import type { Settings } from '../../contract/settings'
import { channelOf } from '../../contract/stack'
import type { TaskRunner } from '../pool'
import { settingsAfter } from '../restore/choose-kernels'
import { estimateBlur } from '../restore/find-blur'
import { checkMaskShape, readMask } from '../restore/mask-file'
import { clearestPlane } from '../stack/channels'
import type { StoredImage } from './image-store'

/** Finds the blur as a restoration with these settings would, with whatever help the options give. */
export async function detectBlur(
  pool: TaskRunner,
  { image, origin }: StoredImage,
  given: EstimateOptions,
  { kernel, mask, varying, quality }: Settings,
  controls: CallOptions<number>,
): Promise<BlurEstimate> {
  const { name, capture, source, stack, plane = 0 } = origin
  const options = { ...given, size: given.size ?? (kernel.type === 'auto' ? kernel.size : undefined) }
  if (mask && !given.mask) {
    options.mask = await readMask(pool, mask, controls.signal)
    checkMaskShape(options.mask, mask, image, name)
  }
  // What the user points at lies in the plane on show.
  const searchesStack = source && stack && !given.region && !given.point && !given.mask
  const searched = searchesStack
    ? await clearestPlane(pool, { source, stack }, channelOf(stack, plane), controls.signal)
    : { image, capture }
  return estimateBlur(pool, searched.image, options, controls, { capture: searched.capture, varying, quality })
}

/** What an estimate changes in the settings; nothing if it leaves the picture alone. */
export function changesAfter(estimate: BlurEstimate, settings: Settings): Partial<Settings> {
  if (leavesAlone(estimate)) return {}
  const after = Object.entries(settingsAfter(estimate, settings))
  return Object.fromEntries(after.filter(([key, value]) => !isDeepStrictEqual(value, settings[key as keyof Settings])))
}
