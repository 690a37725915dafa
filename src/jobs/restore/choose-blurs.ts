import { resolve } from 'node:path'
import { leavesAlone, type BlurEstimate } from '../../contract/estimate'
import type { KernelSpec, KnownKernelSpec } from '../../contract/kernel-spec'
import type { CodedMask } from '../../contract/mask'
import { shotsOf, withShots, type Settings, type Shot } from '../../contract/settings'
import { typicalDisk } from '../../imaging/operators/defocus'
import type { TaskRunner } from '../pool'
import type { Burst } from '../shots/open'
import { chooseKernel, NO_BLUR, settingsAfter } from './choose-kernels'
import type { Inspected } from './inspect'
import { resolveKernel } from './kernel'
import { checkMaskShape, readMask } from './mask-file'
import type { RestoreControls, RestoreRequest } from './types'

export interface KnownRegion {
  mask: CodedMask
  kernel: KnownKernelSpec
}

export interface Blurs {
  /** With no kernel left to read or find. */
  settings: Settings & { kernel: KnownKernelSpec }
  /** The mask file's first. If there are none, the kernel or the field applies everywhere. */
  regions: KnownRegion[]
  /** Of the whole picture, or of the first region with a blur that was searched for. */
  estimate?: BlurEstimate
  /** The further shots, with their kernels. */
  shots: Shot[]
  notes: string[]
}

/** Reads or finds the blur of the picture, or of each part that is marked. */
export async function chooseBlurs(
  pool: TaskRunner,
  {
    image,
    name,
    capture,
    inspected,
    burst,
    settings: given,
  }: RestoreRequest & { inspected?: Inspected; burst?: Burst },
  controls: RestoreControls,
): Promise<Blurs> {
  const notes: string[] = []
  // A second kernel is the same everywhere, and would undo a field's work.
  const isGuarded = given.second === 'kernel' && given.varying === 'auto'
  const estimates: BlurEstimate[] = []
  const choose = async (spec: KernelSpec, mask?: CodedMask): Promise<KnownKernelSpec> => {
    if (spec.type !== 'auto') {
      const resolved = await resolveKernel(spec)
      notes.push(...resolved.notes)
      return resolved.spec
    }
    if (given.iterations === 0) return NO_BLUR
    // One map serves every part that is marked.
    if (given.refocus && given.defocus) return typicalDisk(given.defocus)
    if (given.refocus && estimates.length > 0) return estimates[0].kernel
    const chosen = await chooseKernel(pool, spec, image, controls, {
      capture,
      inspected,
      mask,
      quality: given.quality,
      refocus: given.refocus,
      varying: mask || isGuarded ? 'off' : given.varying,
    })
    if (chosen.estimate) estimates.push(chosen.estimate)
    return chosen.spec
  }

  const marked = given.regions.map((region, index) => ({ ...region, name: `The mask of region ${index + 1}` }))
  if (given.mask) {
    marked.unshift({ mask: await readMask(pool, given.mask, controls.signal), kernel: given.kernel, name: given.mask })
  }
  for (const region of marked) checkMaskShape(region.mask, region.name, image, name)
  const regions: KnownRegion[] = []
  for (const { mask, kernel } of marked) regions.push({ mask, kernel: await choose(kernel, mask) })
  let kernel = regions[0]?.kernel ?? (await choose(given.kernel))
  let [asked, further] = [given, shotsOf(given)]
  if (burst) {
    const { findWithShots } = await import('../shots/find')
    const own = { kernel, estimate: marked.length === 0 ? estimates[0] : undefined }
    const onProgress = (fraction: number): void => controls.onEvent?.({ type: 'estimating', fraction })
    const { estimate, shots } = await findWithShots(pool, burst, own, given, { signal: controls.signal, onProgress })
    if (estimate) estimates[0] = estimate
    kernel = estimate?.kernel ?? kernel
    asked = withShots(given, shots)
    further = shots
  }

  const estimate = estimates.find((one) => !leavesAlone(one)) ?? estimates[0]
  notes.push(...new Set(estimates.filter(({ verdict }) => verdict !== 'blurred').map(({ message }) => message)))
  if (marked.length === 0) {
    const settings = estimate ? settingsAfter(estimate, asked) : asked
    return { settings: { ...settings, kernel }, regions: estimate?.regions ?? [], estimate, shots: further, notes }
  }
  // One region without a blur leaves the others to be restored.
  const settings = estimate && !leavesAlone(estimate) ? settingsAfter(estimate, asked) : asked
  // The report can be read as settings from another folder.
  const mask = given.mask && resolve(given.mask)
  return {
    settings: { ...settings, kernel, field: null, mask, regions: regions.slice(mask ? 1 : 0) },
    regions,
    estimate,
    shots: further,
    notes,
  }
}
