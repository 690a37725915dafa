import { computed } from 'vue'
import { METHOD_NAMES } from '../../../contract/methods'
import type { Run } from '../../../contract/report'
import { STATUS_NAMES } from '../../chart/status'
import { detecting, estimate } from '../detection'
import { isPreviewing, recipe, restoring, result } from '../results'
import { isBusy } from '../running'
import { settings } from '../settings'

function outcomeOf(runs: Run[]): string {
  const [{ status, iterations, rejected }] = runs
  if (runs.length === 1) {
    return `${STATUS_NAMES[status]} after ${iterations} iterations${rejected > 0 ? `, ${rejected} rejected` : ''}.`
  }
  if (runs.some((run) => run.status === 'cancelled')) return 'Cancelled.'
  const troubled = runs.filter((run) => run.status === 'diverged' || run.status === 'stalled')
  const sentences = troubled.map((run) => `${METHOD_NAMES[run.method]} ${run.status}.`)
  return sentences.join(' ') || `All ${runs.length} methods finished.`
}

/** One line on where things stand. */
export const statusLine = computed(() => {
  if (detecting.busy) return 'Detecting the blur…'
  if (isBusy.value) return isPreviewing.value ? 'Previewing…' : 'Restoring…'
  if (restoring.error) return 'Could not restore.'
  if (result.value?.recipe === recipe.value) return outcomeOf(result.value.report.runs)
  if (result.value) return 'The settings have changed since this result.'
  if (settings.value.kernel.type !== 'auto') return 'Ready to restore.'
  return `${estimate.value ? 'Try detecting in a region' : 'Start with Detect blur'}, or choose the blur yourself.`
})
