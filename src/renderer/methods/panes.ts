import { computed } from 'vue'
import { METHOD_NAMES } from '../../contract/methods'
import type { Pane } from '../viewer/ImageViewer.vue'
import { result, showingBest } from './running'

/** The observed picture, then one per method. A run that diverged shows what it blew up to, unless asked otherwise. */
export const panes = computed((): Pane[] => {
  if (!result.value) return []
  const { observed, images, blownUp, report } = result.value
  const restored = report.runs.map(({ method, status }, index) => {
    const name = METHOD_NAMES[method]
    const wreck = blownUp[index]
    if (wreck && !showingBest.value.has(method)) return { image: wreck, label: `${name}, blown up` }
    return { image: images[index], label: status === 'diverged' ? `${name}, best step` : name }
  })
  return [{ image: observed, label: 'Observed' }, ...restored]
})
