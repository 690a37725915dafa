import { nextTick } from 'vue'
import type { BatchWork } from '../../contract/api/batch'
import { SAMPLES, type ImageSource, type OpenedImage, type SampleName } from '../../contract/api/images'
import type { Settings } from '../../contract/settings'
import { api, openClearest, release } from '../api'
import { Job } from '../api/job'
import { chooseImage } from '../choosing/choose'
import { place } from '../shell/places'
import { addRecent } from '../shell/preferences'
import { dismissTroubles, showToast } from '../shell/toasts'
import { enterPhoto, isKept, leavePhoto, originalOf } from './album'
import { clearDetection, takeDetection } from './detection'
import { caption, edition, isExample, isSample, opened, showsField, source, tool, visible, visit } from './document'
import { EXAMPLE } from './example'
import { isAdjusted, startHistory } from './history'
import { clearResults, discard, keepResult, recallResult, recipe, saved } from './results'
import { cancel, isLive, isMarking, run, standBy } from './running'
import { mayDiscard, saveEnded } from './saving'
import { carriedOver, DEFAULTS, inherited, ownSettings, replaceSettings, setAside, settings } from './settings'

export const opening = new Job()

interface Loaded {
  image: OpenedImage
  edition: string
  work?: BatchWork | null
}

interface Occasion {
  /** Settings in place of the user's own. */
  lent?: Partial<Settings>
  caption?: string
  /** Where a batch has put its result. */
  batch?: { folder: string; output: string }
}

async function load(from: ImageSource, { batch }: Occasion, signal: AbortSignal): Promise<Loaded> {
  const stamp = 'path' in from && `${from.path} ${await api.stampOf({ path: from.path }, { signal })}`
  const image = (stamp && originalOf(stamp)) || (await openClearest(from, signal))
  // If the record cannot be read, the picture is restored afresh.
  const work = batch && (await api.batchWork({ image: image.id, ...batch }, { signal }).catch(() => null))
  return { image, edition: stamp || `image ${image.id}`, work }
}

function unload({ image, edition, work }: Loaded): void {
  if (image !== originalOf(edition)) release(image)
  discard(work?.result)
}

function putAway(forGood: boolean): void {
  if (isMarking.value) cancel()
  leavePhoto(forGood)
  clearDetection()
  clearResults()
  dismissTroubles()
  // Settings that were loaded with no picture open are meant for the next.
  if (opened.value) replaceSettings(ownSettings())
  opened.value = source.value = visible.value = setAside.value = undefined
  caption.value = edition.value = ''
  tool.value = 'pan'
  showsField.value = isExample.value = false
}

function adopt({ settings: asked, detection, result }: BatchWork): void {
  replaceSettings(asked)
  inherited.value = DEFAULTS
  if (detection) takeDetection(detection, asked, true)
  if (result) keepResult({ ...result, recipe: recipe.value })
  saved.add(recipe.value)
}

/** Opens a picture and starts on it; false if the user backed out. An unreadable file leaves the screen as it was. */
async function open(from: ImageSource, occasion: Occasion = {}): Promise<boolean> {
  if (place.value !== 'methods' || occasion.caption) place.value = 'photo'
  if (!(await saveEnded())) return false
  // A result that came by itself comes again the same way. Of a stack, only one channel's history is at hand.
  if (!isKept() && (isAdjusted.value || opened.value?.stack) && !(await mayDiscard())) return false
  const loaded = await opening.run((signal) => load(from, occasion, signal), unload)
  if (opening.error) showToast(opening.error, 'error')
  if (!loaded) return true

  putAway(false)
  opened.value = loaded.image
  edition.value = loaded.edition
  source.value = from
  visit.value++
  if (occasion.lent) {
    setAside.value = ownSettings()
    replaceSettings({ ...DEFAULTS, ...occasion.lent })
  }
  if (loaded.image.path && !isSample()) addRecent(loaded.image.path)
  inherited.value = carriedOver(settings)
  if (!enterPhoto()) startHistory()
  if (loaded.work) adopt(loaded.work)
  recallResult()
  standBy()
  caption.value = occasion.caption ?? ''
  isExample.value = !!occasion.caption
  await nextTick()
  if (isLive.value || settings.simulate) void run()
  return true
}

export const openSource = (from: ImageSource): Promise<boolean> => open(from)

export const openPath = (path: string): Promise<boolean> => open({ path })

/** With the blur, settings and result that the batch had for it, as one more step of its history. */
export const openFromBatch = (path: string, batch: Occasion['batch']): Promise<boolean> => open({ path }, { batch })

export async function openChosen(): Promise<void> {
  const chosen = await chooseImage()
  if (chosen) await open(chosen)
}

export function openSample(sample: SampleName): Promise<boolean> {
  const simulated: Partial<Settings> = { simulate: true, kernel: { type: 'disk', radius: 3.5 } }
  return open({ sample }, { lent: SAMPLES[sample].blurred ? {} : simulated })
}

export function openExample(): Promise<boolean> {
  return open({ sample: EXAMPLE.sample }, { lent: EXAMPLE.settings, caption: EXAMPLE.caption })
}

export async function closeImage(): Promise<void> {
  if (!(await saveEnded()) || !(await mayDiscard())) return
  putAway(true)
  startHistory()
  standBy()
}
