import { computed, nextTick, ref, watch } from 'vue'
import type { FileFilter } from '../../contract/api/files'
import type { ImageRef } from '../../contract/api/images'
import { Cancelled } from '../../contract/errors'
import { defaultOutputFormat, FORMATS, OUTPUT_FORMATS, type OutputFormat } from '../../contract/formats'
import type { KernelSpec } from '../../contract/kernel-spec'
import { api } from '../api'
import { Job } from '../api/job'
import {
  baseName,
  choosePath,
  choosePathOrLocal,
  folderOf,
  hasExtension,
  saveExport,
  type Local,
} from '../choosing/choose'
import { savingOptions } from '../shell/preferences'
import { ask } from '../shell/questions'
import { dismissTroubles, showToast } from '../shell/toasts'
import { forgetThumbnails } from '../viewer/thumbnails'
import { forgetPhoto } from './album'
import { isSample, opened, visit } from './document'
import { isAdjusted } from './history'
import { stackSettings } from './planes'
import { isCurrent, recipe, result, saved, type Result } from './results'
import { isBusy, isIdle, isMarking, run, schedule } from './running'
import { found, isBlurKnown, isLeftAlone } from './settings'

const KERNEL_FORMATS: FileFilter[] = [
  { name: 'Text', extensions: ['txt', 'csv'] },
  { name: 'Image', extensions: ['png', 'tif'] },
]

export const saving = new Job()
/** Of a stack, which is restored as it is written. */
export const savingProgress = ref<number>()
/** The name of the file that waits for the restoration in hand. */
export const queuedName = ref('')
/** Where the open picture was last saved. */
export const lastSaved = ref('')
let underWay: Promise<unknown> = Promise.resolve()

/** What Save writes: the result on show, or a picture that was left alone. */
const toSave = computed(() => (isLeftAlone.value ? opened.value : result.value?.images[0]))
const keyOf = (made: Result): string | number => made.recipe ?? made.images[0].id

export const canSave = computed(() => (toSave.value !== undefined || isBusy.value) && !isMarking.value && !saving.busy)
export const isUnsaved = computed(() => {
  if (!opened.value || isSample()) return false
  if (result.value && !saved.has(keyOf(result.value))) return true
  return isAdjusted.value && isBlurKnown.value && !saved.has(recipe.value) && (isBusy.value || !result.value)
})

const chosenFormat = ref<OutputFormat>()
watch(visit, () => {
  chosenFormat.value = undefined
  lastSaved.value = ''
})

/** The format that Save proposes. */
export const outputFormat = computed({
  get: () => chosenFormat.value ?? (opened.value ? defaultOutputFormat(opened.value) : 'jpeg'),
  set: (format) => (chosenFormat.value = format),
})

/** The open picture's name with another ending, and in its folder unless it is a sample or has none. */
export function besideInput(ending: string): string {
  const { name = 'deblur', path } = opened.value ?? {}
  return (path && !isSample() ? folderOf(path) : '') + name.replace(/\.[^.]*$/, '') + ending
}

export const proposedOutput = (): string => besideInput(`-restored.${FORMATS[outputFormat.value].extensions[0]}`)

function untilIdle(signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const stop = watch(isIdle, () => {
      if (!isIdle.value) return
      stop()
      resolve()
    })
    signal?.addEventListener('abort', () => {
      stop()
      reject(new Cancelled())
    })
  })
}

/** The picture on show, or if one is being made, that one once it is done. */
async function finishedImage(signal?: AbortSignal): Promise<ImageRef> {
  // A setting that has only just changed has not started its work yet.
  await nextTick()
  if (isIdle.value && result.value?.isLossy && isCurrent.value) void schedule()
  else if (isIdle.value && !toSave.value) void run()
  const isAwaited = !isIdle.value
  if (isAwaited) await untilIdle(signal)
  const isFinished = !isAwaited || isLeftAlone.value || (isCurrent.value && !result.value?.isLossy)
  if (!toSave.value || !isFinished) throw new Error('The restoration did not finish, so nothing was saved or copied.')
  return toSave.value
}

/** Gives the notes on what the file could not hold. */
async function write(target: string | Local, name: string, signal: AbortSignal): Promise<string[]> {
  queuedName.value = name
  const { id } = await finishedImage(signal).finally(() => (queuedName.value = ''))
  const isStack = opened.value?.stack !== undefined
  const stack = isStack && hasExtension(name, FORMATS.tiff.extensions) ? stackSettings() : undefined
  const request = { image: id, stack, jpegQuality: savingOptions.jpegQuality, unchanged: isLeftAlone.value && !isStack }
  const controls = { signal, onProgress: (fraction: number) => (savingProgress.value = fraction) }
  const key = result.value ? keyOf(result.value) : recipe.value

  let notes: string[]
  if (typeof target === 'string') {
    // A file that was only looked at is no input, and the user has agreed to replace it.
    forgetPhoto(target)
    notes = await api.saveImage({ ...request, path: target }, controls)
    forgetThumbnails(target)
    lastSaved.value = target
  } else {
    const encoded = await api.encodeImage({ ...request, name }, controls)
    await saveExport(name, encoded.bytes)
    notes = encoded.notes
  }
  saved.add(key)
  return isStack && !stack ? [...notes, 'It holds only the plane on show; a TIFF takes them all.'] : notes
}

/** Asks where at once, and saves the picture when it is finished; false if the user backed out or it failed. */
export async function saveShown(): Promise<boolean> {
  const filters = [...new Set([outputFormat.value, ...OUTPUT_FORMATS])].map((format) => {
    const { name, extensions } = FORMATS[format]
    return { name, extensions: [...extensions] }
  })
  const target = await choosePathOrLocal({ kind: 'save', title: 'Save result', start: proposedOutput(), filters })
  if (!target) return false
  const name = baseName(typeof target === 'string' ? target : target.name)

  dismissTroubles()
  savingProgress.value = undefined
  const notes = await (underWay = saving.run((signal) => write(target, name, signal)))
  if (saving.error) showToast(saving.error, 'error')
  if (!notes) return false
  showToast(`Saved ${name}.`)
  if (notes.length > 0) showToast(notes.join(' '), 'warning')
  return true
}

/** Resolves once no save waits or is being written. False if the last that was under way did not succeed. */
export async function saveEnded(): Promise<boolean> {
  if (!saving.busy) return true
  if (queuedName.value) showToast(`Finishing ${queuedName.value} first…`, 'info')
  return (await underWay) !== undefined
}

export async function saveResult(): Promise<void> {
  if (canSave.value) await saveShown()
  else if (saving.busy) showToast('It is being saved already.', 'info')
  else showToast(isMarking.value ? 'Finish marking first.' : 'Restore a picture first.', 'info')
}

export async function copyResult(): Promise<void> {
  if (!toSave.value && !isBusy.value) return showToast('Restore a picture first.', 'info')
  if (isBusy.value) showToast('It will be copied once it is restored.', 'info')
  const png = finishedImage()
    .then(({ id }) => api.encodeImage({ image: id, name: 'copy.png' }))
    .then(({ bytes }) => new Blob([bytes as BlobPart], { type: 'image/png' }))
  // A browser takes the promise while the key press is fresh. Our own failure says more than its would.
  await Promise.all([png, navigator.clipboard.write([new ClipboardItem({ 'image/png': png })])])
  showToast('Copied the picture.')
}

export async function saveReport(): Promise<void> {
  if (!result.value) return showToast('Restore a picture first.', 'info')
  const { report } = result.value
  const estimate = found.value?.estimate
  const inUse = JSON.stringify(estimate?.kernel) === JSON.stringify(report.settings.kernel)
  await saveExport(
    baseName(besideInput('-report.json')),
    `${JSON.stringify(inUse ? { ...report, estimate } : report)}\n`,
  )
}

export async function saveKernel(kernel: KernelSpec): Promise<void> {
  const start = besideInput('-kernel.txt')
  const path = await choosePath({ kind: 'save', title: 'Save kernel', start, filters: KERNEL_FORMATS })
  if (!path) return
  await api.saveKernel({ kernel, path })
  showToast(`Saved ${baseName(path)}.`)
}

/** Asks before an unsaved result is lost; true to go ahead. */
export async function mayDiscard(): Promise<boolean> {
  if (!isUnsaved.value) return true
  const answer = await ask({
    title: 'Save the result first?',
    text: `The restored ${opened.value?.name} has not been saved.`,
    answers: { discard: 'Discard', save: 'Save…' },
  })
  return answer === 'save' ? saveShown() : answer === 'discard'
}
