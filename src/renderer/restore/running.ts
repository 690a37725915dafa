import { computed, ref, watch } from 'vue'
import type { EstimateOptions } from '../../contract/estimate'
import { detecting, findBlur, tool } from './detection'
import { caption, opened, visible } from './document'
import { previewsOf } from './previews'
import { dropPreview, preview, recipe, restoreOnce, restoring } from './results'
import { Scheduler } from './scheduler'
import { missing, settings } from './settings'

const scheduler = new Scheduler(restoreOnce)
/** The last recipe that was run or passed over on purpose. */
let handled = ''

/** Restore again whenever a setting changes. */
export const isLive = ref(true)

/** A preview is always followed by more work. */
export const isBusy = computed(() => detecting.busy || restoring.busy || preview.value !== undefined)

/** Stops restoring, and leaves the settings as they stand unanswered. */
export function standBy(): void {
  handled = recipe.value
  scheduler.stop()
  restoring.reset()
  dropPreview()
}

function schedule(): Promise<void> {
  handled = recipe.value
  return scheduler.request(opened.value && visible.value ? previewsOf(opened.value, visible.value) : [])
}

export async function detect(where: Pick<EstimateOptions, 'region' | 'point'> = {}): Promise<void> {
  if (settings.value.simulate) return
  standBy()
  if ((await findBlur(where)) && !missing.value && (handled !== recipe.value || !restoring.busy)) await schedule()
}

/** Restores the picture, finding its blur first if that is not known. */
export async function run(): Promise<void> {
  if (!opened.value || missing.value) return
  if (settings.value.kernel.type === 'auto') return detect()
  detecting.reset()
  standBy()
  await schedule()
}

export function cancel(): void {
  tool.value = 'pan'
  detecting.reset()
  scheduler.stop()
  restoring.cancel()
  dropPreview()
}

watch(recipe, () => {
  if (recipe.value === handled || detecting.busy) return
  // It described the example's own settings.
  caption.value = ''
  if (isLive.value && !missing.value && settings.value.kernel.type !== 'auto') void schedule()
  else standBy()
})
