import { ref, shallowRef, triggerRef, watch } from 'vue'
import type { BatchEnding } from '../../contract/api/batch'
import type { BatchEvent, BatchFile, BatchListing, BatchProgress, FileResult, PassedOver } from '../../contract/batch'
import { JPEG_QUALITY } from '../../contract/formats'
import { api } from '../api'
import { Job } from '../api/job'
import { place } from '../shell/places'
import { savingOptions } from '../shell/preferences'
import { showToast } from '../shell/toasts'
import { batchSettings, folders, form, readSettingsFile } from './form'
import { commonFolder } from './paths'
import { forgetThumbnails } from '../viewer/thumbnails'

export interface Row extends BatchFile {
  /** While it is being restored. */
  fraction?: number
  result?: FileResult
}

export const listing = new Job()
export const running = new Job()

/** Shallow, and changed in place: thousands of rows must not each be watched. */
export const rows = shallowRef<Row[]>([])
export const passedOver = shallowRef<PassedOver[]>([])
export const progress = shallowRef<BatchProgress>()
export const estimating = shallowRef<{ input: string; fraction: number }>()
export const ending = shallowRef<BatchEnding>()
export const isCancelling = ref(false)
/** The input of the row whose comparison is on show. */
export const opened = ref<string>()

function show(listed?: BatchListing): void {
  rows.value = listed?.files ?? []
  passedOver.value = listed?.passedOver ?? []
  progress.value = ending.value = opened.value = undefined
}

watch(folders, async (chosen) => {
  running.reset()
  show()
  forgetThumbnails()
  const listed = chosen && (await listing.run((signal) => api.listBatch(chosen, { signal })))
  if (listed) show(listed)
})

function onEvent(event: BatchEvent): void {
  estimating.value = event.type === 'estimating' ? event : undefined
  if (event.type === 'listed') show(event)
  if (event.type !== 'progress') return
  progress.value = event
  const all = rows.value
  for (const { index, fraction } of event.running) all[index] = { ...all[index], fraction }
  for (const { index, result } of event.finished) all[index] = { input: result.input, output: result.output, result }
  triggerRef(rows)
}

/** Shows Batch with this folder, or with only some of what is in it. */
export function takeFolder(input: string, only?: string[]): void {
  place.value = 'batch'
  if (running.busy) showToast('A batch is running. Cancel it, or wait, before starting another.', 'warning')
  else Object.assign(form, { input, only, chosenOutput: null })
}

export function takeFiles(paths: string[]): void {
  const { folder, names } = commonFolder(paths)
  if (folder) takeFolder(folder, names)
  else showToast('Files for one batch must lie on one drive.', 'warning')
}

/** The default is left out, so that it is the same batch as the command line's. */
export function jpegOption(): { jpegQuality?: number } {
  return savingOptions.jpegQuality === JPEG_QUALITY.default ? {} : { ...savingOptions }
}

export async function start(): Promise<void> {
  // The file may have been edited since it was chosen.
  await readSettingsFile()
  const [chosen, settings] = [folders.value, batchSettings.value]
  if (!chosen || !settings || running.busy) return
  listing.reset()
  isCancelling.value = false
  progress.value = ending.value = undefined
  const request = {
    ...chosen,
    settings,
    estimateOnce: form.blur === 'once',
    overwrite: form.overwrite,
    ...jpegOption(),
  }
  ending.value = await running.run((signal) => api.runBatch(request, { signal, onProgress: onEvent }))
  estimating.value = undefined
}

export function cancel(): void {
  isCancelling.value = running.busy
  running.cancel()
}
