import { computed } from 'vue'
import { detecting } from '../../restore/detection'
import { opened } from '../../restore/document'
import { isCurrent, recipe, restoring, result, stage } from '../../restore/results'
import { isBusy, isMarking } from '../../restore/running'
import { isLeftAlone, missing } from '../../restore/settings'

const STAGES = {
  measuring: 'Measuring the noise…',
  preview: 'Restoring a first look…',
  whole: 'Restoring the whole picture…',
  refining: 'Refining the quick result…',
}

/** One line on where things stand. */
export const statusLine = computed(() => {
  if (detecting.busy) return 'Finding the blur…'
  if (isBusy.value) return STAGES[stage.value]
  if (isMarking.value) return 'Marking a region.'
  if (missing.value) return missing.value
  if (restoring.error) return 'Could not restore.'
  if (isLeftAlone.value) return `Left alone: ${opened.value?.stack ? 'this channel' : 'it'} is saved unchanged.`
  if (!result.value) return 'Ready to restore.'
  const { status } = result.value.report.runs[0]
  if (isCurrent.value) return status === 'diverged' || status === 'stalled' ? `The solver ${status}.` : 'Restored.'
  if (result.value.recipe === recipe.value) return 'Cancelled: this is the quick result.'
  return result.value.recipe ? 'The settings have changed since this result.' : 'Cancelled: this is as far as it got.'
})
