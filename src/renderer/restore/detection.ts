import { ref, shallowRef } from 'vue'
import type { BlurEstimate, EstimateOptions } from '../../contract/estimate'
import { api } from '../api'
import { Job } from '../api/job'
import type { Tool } from '../viewer/gestures'
import { opened } from './document'
import { estimateLoan, settings } from './settings'

export const detecting = new Job()
export const detectProgress = ref(0)
export const estimate = shallowRef<BlurEstimate>()
export const model = ref<EstimateOptions['model']>('auto')
export const largestSize = ref<number | 'auto'>('auto')
/** Set while the user points out where to look. */
export const tool = ref<Tool>('pan')

export function clearDetection(): void {
  detecting.reset()
  estimate.value = undefined
  model.value = largestSize.value = 'auto'
  tool.value = 'pan'
}

/** Puts the blur that it finds into the settings, where it stays for every later run. False if it found none. */
export async function findBlur(where: Pick<EstimateOptions, 'region' | 'point'>): Promise<boolean> {
  if (!opened.value) return false
  const { kernel } = settings.value
  const settingsSize = kernel.type === 'auto' ? kernel.size : undefined
  const request = {
    image: opened.value.id,
    options: { model: model.value, size: largestSize.value === 'auto' ? settingsSize : largestSize.value, ...where },
    settings: estimateLoan.without(settings.value),
  }
  tool.value = 'pan'
  detectProgress.value = 0

  const found = await detecting.run((signal) =>
    api.detectBlur(request, { signal, onProgress: (fraction) => signal.aborted || (detectProgress.value = fraction) }),
  )
  if (!found) return false
  estimate.value = found.estimate
  if (!found.changes.kernel) return false
  settings.value = estimateLoan.lend(estimateLoan.without(settings.value), found.changes)
  return true
}
