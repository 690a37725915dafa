import { nextTick } from 'vue'
import { SAMPLES, type ImageSource, type SampleName } from '../../contract/api/images'
import type { Settings } from '../../contract/settings'
import { api, release } from '../api'
import { Job } from '../api/job'
import { chooseImage } from '../choosing/choose'
import { place } from '../shell/places'
import { addRecent } from '../shell/preferences'
import { dismissTroubles, showToast } from '../shell/toasts'
import { clearDetection } from './detection'
import { caption, isSample, opened, showsField, source, tool, visible, visit } from './document'
import { EXAMPLE } from './example'
import { isAdjusted, startHistory } from './history'
import { clearResults } from './results'
import { isLive, run, standBy } from './running'
import { mayDiscard } from './saving'
import { compared, DEFAULTS, ownSettings, replaceSettings, setAside, settings } from './settings'

export const opening = new Job()

function putAway(): void {
  clearDetection()
  clearResults()
  dismissTroubles()
  // Settings that were loaded with no picture open are meant for the next.
  if (opened.value) replaceSettings(ownSettings())
  release(opened.value)
  opened.value = source.value = visible.value = compared.value = setAside.value = undefined
  caption.value = ''
  tool.value = 'pan'
  showsField.value = false
}

/** Opens a picture and starts on it; false if the user backed out. An unreadable file leaves the screen as it was. */
async function open(from: ImageSource, lent?: Partial<Settings>, about = ''): Promise<boolean> {
  place.value = 'restore'
  // A result that came by itself comes again the same way. Of a stack, only one channel's history is at hand.
  if ((isAdjusted.value || opened.value?.stack) && !(await mayDiscard())) return false
  const image = await opening.run((signal) => api.openImage(from, { signal }), release)
  if (opening.error) showToast(opening.error, 'error')
  if (!image) return true

  putAway()
  opened.value = image
  source.value = from
  visit.value++
  if (lent) {
    setAside.value = ownSettings()
    replaceSettings({ ...DEFAULTS, ...lent })
  }
  if (image.path && !isSample()) addRecent(image.path)
  startHistory()
  standBy()
  caption.value = about
  await nextTick()
  if (isLive.value || settings.simulate) void run()
  return true
}

export const openSource = (from: ImageSource): Promise<boolean> => open(from)

export const openPath = (path: string): Promise<boolean> => open({ path })

export async function openChosen(): Promise<void> {
  const chosen = await chooseImage()
  if (chosen) await open(chosen)
}

export function openSample(sample: SampleName): Promise<boolean> {
  return open({ sample }, SAMPLES[sample].blurred ? {} : { simulate: true, kernel: { type: 'disk', radius: 3.5 } })
}

export function openExample(): Promise<boolean> {
  return open({ sample: EXAMPLE.sample }, EXAMPLE.settings, EXAMPLE.caption)
}

export async function closeImage(): Promise<void> {
  if (!(await mayDiscard())) return
  putAway()
  startHistory()
  standBy()
}
