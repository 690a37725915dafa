import { computed, ref, watch } from 'vue'
import type { Settings } from '../../contract/settings'
import { channelOf } from '../../contract/stack'
import { api, release } from '../api'
import { Job } from '../api/job'
import { showToast } from '../shell/toasts'
import { opened, visit } from './document'
import { applyState, presentState, startHistory, type State } from './history'
import { clearResults, recallResult } from './results'
import { isLive, run, standBy } from './running'
import { replaceSettings, settings, withoutFound } from './settings'

export const loading = new Job()
/** Each channel has a blur and settings of its own. These are of the channels that were looked at and left. */
const channels = new Map<number, State>()
const wanted = ref(0)

watch(
  visit,
  () => {
    loading.reset()
    channels.clear()
    wanted.value = opened.value?.plane ?? 0
  },
  { flush: 'sync' },
)

const channelShown = (): number => channelOf(opened.value!.stack!, opened.value!.plane!)

/** One at a time: a dragged slider shows the planes that there is time for, and ends on the last. */
async function catchUp(): Promise<void> {
  while (opened.value && opened.value.plane !== wanted.value) {
    const old = opened.value
    const image = await loading.run(
      (signal) => api.openImage({ planeOf: old.id, plane: wanted.value }, { signal }),
      release,
    )
    if (loading.error) showToast(loading.error, 'error')
    if (!image || opened.value !== old) return release(image)

    const left = channelShown()
    clearResults()
    release(old)
    opened.value = image
    if (channelShown() !== left) {
      channels.set(left, presentState())
      const known = channels.get(channelShown())
      if (known) applyState(known)
      else replaceSettings(withoutFound())
      startHistory()
    }
    recallResult()
    standBy()
  }
  if (isLive.value) await run()
}

/** The plane of a stack that is on show, or about to be. */
export const plane = computed({
  get: () => wanted.value,
  set(value) {
    wanted.value = value
    if (!loading.busy) void catchUp()
  },
})

/** What saving the whole stack follows: what each channel was last seen with, and for the others what they would get. */
export function stackSettings(): { settings: Settings; ofChannel: Record<number, Settings> } {
  const left = [...channels].map(([channel, state]) => [channel, state.settings])
  return { settings: withoutFound(), ofChannel: { ...Object.fromEntries(left), [channelShown()]: { ...settings } } }
}
