import { computed } from 'vue'
import { leavesAlone } from '../../contract/estimate'
import type { KernelSpec } from '../../contract/kernel-spec'
import type { Settings } from '../../contract/settings'
import { found, foundInRegions, selectedRegion, settings } from './settings'

/** The index of the selected region, or of the last while a new one has no stroke yet. */
export const regionInHand = computed(() => Math.min(selectedRegion.value, settings.regions.length - 1))

/** The blur that the controls show is that of the selected region, or else of the whole picture. */
export const kernelInHand = computed(() => (settings.regions[regionInHand.value] ?? settings).kernel)

/** What was detected of it. */
export const estimateInHand = computed(() => {
  if (settings.simulate) return undefined
  if (settings.regions.length === 0) return found.value?.changes.regions ? undefined : found.value?.estimate
  return foundInRegions.value[regionInHand.value]?.estimate
})

/** The kernel that was detected, if one was. */
export const foundKernel = computed(() => {
  const estimate = estimateInHand.value
  return estimate && !leavesAlone(estimate) ? estimate.kernel : undefined
})

/** The changes to the settings that make `kernel` the blur in hand. */
export function changesFor(kernel: KernelSpec): Partial<Settings> {
  if (settings.regions.length > 0) {
    return {
      regions: settings.regions.map((part, index) => (index === regionInHand.value ? { ...part, kernel } : part)),
    }
  }
  // A field or a map of defocus goes with the kernel that it was found with.
  const { field = null, defocus = null } = (kernel === foundKernel.value && found.value?.changes) || {}
  return { kernel, field, defocus, refocus: defocus !== null }
}

export function useKernel(kernel: KernelSpec): void {
  Object.assign(settings, changesFor(kernel))
}
