import type { BlurEstimate } from '../../contract/estimate'
import type { KernelSpec, KnownKernelSpec } from '../../contract/kernel-spec'
import type { Raster } from '../../contract/raster'
import type { Settings } from '../../contract/settings'
import { narrowed } from '../../imaging/operators/kernels'
import { resolveKernel } from './kernel'
import type { TaskRunner } from '../pool'
import type { RestoreControls } from './types'

export const NO_BLUR: KnownKernelSpec = { type: 'box', size: 1 }
const GUARD_WIDTH = 0.85
/** Units of sharpness given up when the kernel is in doubt. */
const CAUTION = 1

export interface ChosenKernel {
  spec: KnownKernelSpec
  estimate?: BlurEstimate
}

/** Reads a kernel file, or finds the blur in `image`. */
export async function chooseKernel(
  pool: TaskRunner,
  spec: KernelSpec,
  image: Raster,
  { signal, onEvent }: RestoreControls,
): Promise<ChosenKernel> {
  if (spec.type !== 'auto') return { spec: (await resolveKernel(spec)).spec }
  const { estimateBlur } = await import('./find-blur')
  const onProgress = (fraction: number): void => onEvent?.({ type: 'estimating', fraction })
  const estimate = await estimateBlur(pool, image, { size: spec.size }, { signal, onProgress })
  return { spec: estimate.kernel, estimate }
}

/** The second kernel when none is given. */
export function defaultSecondKernel(second: Settings['second'], first: KnownKernelSpec): KnownKernelSpec {
  return second === 'kernel' ? narrowed(first, GUARD_WIDTH) : NO_BLUR
}

/** The settings to restore with after an estimate: a sharp image is left alone, a doubtful blur is undone gently. */
export function settingsAfter(estimate: BlurEstimate, given: Settings): Settings {
  const settings = { ...given, kernel: estimate.kernel }
  if (estimate.verdict === 'blurred') return settings
  if (estimate.verdict !== 'doubtful') return { ...settings, iterations: 0 }
  return {
    ...settings,
    second: settings.second === 'none' ? 'kernel' : settings.second,
    sharpness: Math.max(-4, settings.sharpness - CAUTION),
  }
}
