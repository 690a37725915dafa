import { isDeepStrictEqual } from 'node:util'
import type { CallOptions } from '../../contract/api/call'
import { leavesAlone, type BlurEstimate, type EstimateOptions } from '../../contract/estimate'
import { shotsOf, type Settings } from '../../contract/settings'
import { channelOf } from '../../contract/stack'
import type { TaskRunner } from '../pool'
import { settingsAfter } from '../restore/choose-kernels'
import { estimateBlur } from '../restore/find-blur'
import { inspect } from '../restore/inspect'
import { checkMaskShape, readMask } from '../restore/mask-file'
import { findWithShots } from '../shots/find'
import { openBurst } from '../shots/open'
import { clearestPlane } from '../stack/channels'
import type { StoredImage } from './image-store'

/** Finds the blur as a restoration with these settings would, with whatever help the options give. */
export async function detectBlur(
  pool: TaskRunner,
  { image, origin }: StoredImage,
  given: EstimateOptions,
  settings: Settings,
  controls: CallOptions<number>,
): Promise<BlurEstimate> {
  const { name, capture, source, stack, plane = 0 } = origin
  const { kernel, mask, varying, quality, refocus } = settings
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
  const circumstances = { capture: searched.capture, varying, quality, refocus }
  const alone = await estimateBlur(pool, searched.image, options, controls, circumstances)
  if (shotsOf(settings).length === 0 || options.mask) return alone
  const inspected = await inspect(pool, image, capture, controls.signal)
  const burst = await openBurst(pool, { image, capture, inspected }, settings, controls.signal)
  const { estimate, shots } = await findWithShots(
    pool,
    burst,
    { kernel: alone.kernel, estimate: alone },
    settings,
    controls,
  )
  return { ...estimate!, shots }
}

/** What an estimate changes in the settings; nothing if it leaves the picture alone. */
export function changesAfter(estimate: BlurEstimate, settings: Settings): Partial<Settings> {
  if (leavesAlone(estimate)) return {}
  const after = Object.entries(settingsAfter(estimate, settings))
  return Object.fromEntries(after.filter(([key, value]) => !isDeepStrictEqual(value, settings[key as keyof Settings])))
}
