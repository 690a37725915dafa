import { leavesAlone, type BlurEstimate } from '../../contract/estimate'
import type { KernelSpec, KnownKernelSpec } from '../../contract/kernel-spec'
import type { CodedMask } from '../../contract/mask'
import type { Raster } from '../../contract/raster'
import { withShots, type Settings } from '../../contract/settings'
import { isPath, thinned } from '../../imaging/blind/kernel-shape'
import { buildKernel, matrixSpec, narrowed } from '../../imaging/operators/kernels'
import type { TaskRunner } from '../pool'
import type { Circumstances } from './find-blur'
import { resolveKernel } from './kernel'
import type { RestoreControls } from './types'

export const NO_BLUR: KnownKernelSpec = { type: 'box', size: 1 }
/** A guard is a spot shrunk by this factor, or a path thinned by this σ in pixels. */
const GUARD = { width: 0.85, thinning: 0.5 }
/** Units of sharpness given up when the kernel is in doubt. */
const CAUTION = 1

export interface ChosenKernel {
  spec: KnownKernelSpec
  estimate?: BlurEstimate
}

/** Reads a kernel file, or finds the blur in `image`, or inside its `mask`. */
export async function chooseKernel(
  pool: TaskRunner,
  spec: KernelSpec,
  image: Raster,
  { signal, onEvent }: RestoreControls,
  { mask, ...circumstances }: Circumstances & { mask?: CodedMask } = {},
): Promise<ChosenKernel> {
  if (spec.type !== 'auto') return { spec: (await resolveKernel(spec)).spec }
  const { estimateBlur } = await import('./find-blur')
  const onProgress = (fraction: number): void => onEvent?.({ type: 'estimating', fraction })
  const estimate = await estimateBlur(pool, image, { size: spec.size, mask }, { signal, onProgress }, circumstances)
  return { spec: estimate.kernel, estimate }
}

/** The second kernel when none is given. A shrunken path would be another path, so a path is thinned instead. */
export function defaultSecondKernel(second: Settings['second'], first: KnownKernelSpec): KnownKernelSpec {
  if (second !== 'kernel') return NO_BLUR
  const kernel = buildKernel(first)
  return first.type === 'matrix' && isPath(kernel)
    ? matrixSpec(thinned(kernel, GUARD.thinning))
    : narrowed(first, GUARD.width)
}

/** The settings to restore with after an estimate. A doubtful blur is undone gently, and a round one with a guard. */
export function settingsAfter(estimate: BlurEstimate, given: Settings): Settings {
  const { kernel, field = null, regions = given.regions, defocus = given.defocus, shots } = estimate
  const settings = { ...(shots ? withShots(given, shots) : given), kernel, field, regions, defocus }
  if (estimate.verdict === 'blurred') return settings
  if (leavesAlone(estimate)) return { ...settings, iterations: 0 }
  const isRound = kernel.type === 'disk' || kernel.type === 'gaussian'
  return {
    ...settings,
    second: settings.second === 'none' && isRound ? 'kernel' : settings.second,
    sharpness: Math.max(-4, settings.sharpness - CAUTION),
  }
}
