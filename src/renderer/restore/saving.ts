import { computed, ref, shallowReactive, watch } from 'vue'
import type { FileFilter } from '../../contract/api/files'
import type { ImageRef } from '../../contract/api/images'
import { defaultOutputFormat, FORMATS, OUTPUT_FORMATS, type OutputFormat } from '../../contract/formats'
import type { KernelSpec } from '../../contract/kernel-spec'
import { api } from '../api'
import { Job } from '../api/job'
import { baseName, choosePath, choosePathOrLocal, folderOf, hasExtension, saveExport } from '../choosing/choose'
import { savingOptions } from '../shell/preferences'
import { ask } from '../shell/questions'
import { dismissTroubles, showToast } from '../shell/toasts'
import { isSample, opened, visit } from './document'
import { stackSettings } from './planes'
import { result, shownIndex } from './results'
import { isBusy } from './running'
import { found, isLeftAlone } from './settings'

const KERNEL_FORMATS: FileFilter[] = [
  { name: 'Text', extensions: ['txt', 'csv'] },
  { name: 'Image', extensions: ['png', 'tif'] },
]

const saved = shallowReactive(new Set<ImageRef['id']>())
export const saving = new Job()
/** Of a stack, which is restored as it is written. */
export const savingProgress = ref<number>()
/** What Save writes: the result on show, or a picture that was left alone. */
const toSave = computed(() => (isLeftAlone.value ? opened.value : result.value?.images[shownIndex.value]))

export const canSave = computed(() => toSave.value !== undefined && !isBusy.value && !saving.busy)
export const isUnsaved = computed(
  () => !isSample() && result.value !== undefined && !result.value.images.some(({ id }) => saved.has(id)),
)

const chosenFormat = ref<OutputFormat>()
watch(visit, () => (chosenFormat.value = undefined))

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

/** Saves the picture on show; false if the user backed out. */
export async function saveShown(): Promise<boolean> {
  const filters = [...new Set([outputFormat.value, ...OUTPUT_FORMATS])].map((format) => {
    const { name, extensions } = FORMATS[format]
    return { name, extensions: [...extensions] }
  })
  const target = await choosePathOrLocal({ kind: 'save', title: 'Save result', start: proposedOutput(), filters })
  const image = toSave.value?.id
  if (!target || !image) return false
  const typed = typeof target === 'string' ? target : target.name
  const isStack = opened.value?.stack !== undefined
  const stack = isStack && hasExtension(typed, FORMATS.tiff.extensions) ? stackSettings() : undefined
  const request = { image, stack, jpegQuality: savingOptions.jpegQuality, unchanged: isLeftAlone.value && !isStack }

  dismissTroubles()
  savingProgress.value = undefined
  const notes = await saving.run(async (signal) => {
    const controls = { signal, onProgress: (fraction: number) => (savingProgress.value = fraction) }
    if (typeof target === 'string') return api.saveImage({ ...request, path: typed }, controls)
    const encoded = await api.encodeImage({ ...request, name: typed }, controls)
    await saveExport(typed, encoded.bytes)
    return encoded.notes
  })
  if (saving.error) showToast(saving.error, 'error')
  if (!notes) return false
  saved.add(image)
  if (isStack && !stack) notes.push('It holds only the plane on show; a TIFF takes them all.')
  showToast(`Saved ${baseName(typed)}.`)
  if (notes.length > 0) showToast(notes.join(' '), 'warning')
  return true
}

export async function saveResult(): Promise<void> {
  if (canSave.value) await saveShown()
  else if (isBusy.value || saving.busy) showToast('Wait for the work in hand, then save.', 'info')
  else showToast('Restore a picture first.', 'info')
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
