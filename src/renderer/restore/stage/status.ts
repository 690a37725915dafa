import { computed } from 'vue'
import { METHOD_NAMES } from '../../../contract/methods'
import type { Run } from '../../../contract/report'
import { counted } from '../../../contract/words'
import { STATUS_NAMES } from '../../chart/status'
import { detecting } from '../detection'
import { opened } from '../document'
import { isCurrent, isPreviewing, restoring, result } from '../results'
import { isBusy } from '../running'
import { isLeftAlone } from '../settings'

function outcomeOf(runs: Run[]): string {
  const [{ status, iterations, rejected, headStart }] = runs
  if (runs.length === 1) {
    const start = headStart?.length ? `a head start of ${counted(headStart.length, 'step')} and ` : ''
    const turnedDown = rejected > 0 ? `, ${rejected} rejected` : ''
    return `${STATUS_NAMES[status]} after ${start}${counted(iterations, 'iteration')}${turnedDown}.`
  }
  const troubled = runs.filter((run) => run.status === 'diverged' || run.status === 'stalled')
  const sentences = troubled.map((run) => `${METHOD_NAMES[run.method]} ${run.status}.`)
  return sentences.join(' ') || `All ${runs.length} methods finished.`
}

/** One line on where things stand. */
export const statusLine = computed(() => {
  if (detecting.busy) return 'Detecting the blur…'
  if (isBusy.value) return isPreviewing.value ? 'Previewing…' : 'Restoring…'
  if (restoring.error) return 'Could not restore.'
  if (isLeftAlone.value) return `Left alone: ${opened.value?.stack ? 'this channel' : 'it'} is saved unchanged.`
  if (!result.value) return 'Ready to restore.'
  if (isCurrent.value) return outcomeOf(result.value.report.runs)
  return result.value.recipe ? 'The settings have changed since this result.' : 'Cancelled: this is as far as it got.'
})
