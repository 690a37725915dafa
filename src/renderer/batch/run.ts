import { ref, shallowRef, triggerRef, watch } from 'vue'
import type { BatchEnding } from '../../contract/api/batch'
import type { BatchEvent, BatchFile, BatchListing, BatchProgress, FileResult, PassedOver } from '../../contract/batch'
import { api } from '../api'
import { Job } from '../api/job'
import { batchSettings, folders, form, readSettingsFile } from './form'
import { forgetThumbnails } from './thumbnails'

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

export async function start(): Promise<void> {
  // The file may have been edited since it was chosen.
  await readSettingsFile()
  const [chosen, settings] = [folders.value, batchSettings.value]
  if (!chosen || !settings || running.busy) return
  listing.reset()
  isCancelling.value = false
  progress.value = ending.value = undefined
  const request = { ...chosen, settings, estimateOnce: form.blur === 'once', overwrite: form.overwrite }
  ending.value = await running.run((signal) => api.runBatch(request, { signal, onProgress: onEvent }))
  estimating.value = undefined
}

export function cancel(): void {
  isCancelling.value = running.busy
  running.cancel()
}
