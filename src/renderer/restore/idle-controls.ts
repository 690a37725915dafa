import type { KernelSpec } from '../../contract/kernel-spec'
import type { Settings } from '../../contract/settings'

const isNoBlur = (kernel: KernelSpec): boolean => kernel.type === 'box' && kernel.size === 1

/** Whether these settings give the solver a head start, which alone can allow for a kernel's error. */
export function hasHeadStart({ acceleration, ellRatio, prior, second, boundary }: Settings): boolean {
  const isAccelerated = acceleration === 'auto' ? ellRatio >= 1 : acceleration === 'on'
  return isAccelerated && prior !== 'haar' && second !== 'shifted-l1' && boundary === 'unknown'
}

function whyNothingIsRestored({ regions, iterations }: Settings, isLeftAlone: boolean): string | undefined {
  if (isLeftAlone || (regions.length > 0 && regions.every(({ kernel }) => isNoBlur(kernel)))) {
    return 'With no blur to undo, there is nothing to adjust.'
  }
  return iterations === 0 ? 'With 0 iterations, there is nothing to adjust.' : undefined
}

/** Which of the photographer's controls would change nothing, each with why. */
export function idleReasons(
  settings: Settings,
  isLeftAlone: boolean,
): Partial<Record<'all' | 'ringing' | 'quality', string>> {
  const all = whyNothingIsRestored(settings, isLeftAlone)
  if (all) return { all, ringing: all, quality: all }
  return {
    ...(!hasHeadStart(settings) && {
      ringing: 'Less ringing needs the usual prior, border and acceleration.',
    }),
    ...(settings.second === 'shifted-l1' && { quality: 'The shifted ℓ₁ objective has one quality.' }),
  }
}
