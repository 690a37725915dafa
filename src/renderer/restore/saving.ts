import { computed, shallowReactive } from 'vue'
import type { FileFilter } from '../../contract/api/files'
import type { ImageRef } from '../../contract/api/images'
import { api } from '../api'
import { baseName, choosePathOrLocal, folderOf, saveExport } from '../choosing/choose'
import { ask } from '../shell/questions'
import { showToast } from '../shell/toasts'
import { estimate } from './detection'
import { isSample, opened } from './document'
import { result, shownIndex } from './results'
import { isBusy } from './running'

/** Keyed by the format's name in `OpenedImage`. */
const FORMATS: Record<string, FileFilter> = {
  png: { name: 'PNG', extensions: ['png'] },
  jpeg: { name: 'JPEG', extensions: ['jpg', 'jpeg'] },
  tiff: { name: 'TIFF', extensions: ['tif', 'tiff'] },
  webp: { name: 'WebP', extensions: ['webp'] },
}

const saved = shallowReactive(new Set<ImageRef['id']>())
const writing = shallowReactive(new Set<ImageRef['id']>())

export const isSaving = computed(() => writing.size > 0)
export const canSave = computed(() => result.value !== undefined && !isBusy.value && !isSaving.value)
export const isUnsaved = computed(
  () => !isSample.value && result.value !== undefined && !result.value.images.some(({ id }) => saved.has(id)),
)

const ownFormat = (): FileFilter => FORMATS[opened.value?.format ?? ''] ?? FORMATS.png

/** The open picture's name with another ending, and in its folder unless it is a sample or has none. */
export function besideInput(ending: string): string {
  const { name = 'deblur', path } = opened.value ?? {}
  return (path && !isSample.value ? folderOf(path) : '') + name.replace(/\.[^.]*$/, '') + ending
}

export const proposedOutput = (): string => besideInput(`-restored.${ownFormat().extensions[0]}`)

/** Saves the picture on show; false if the user backed out. */
async function saveShown(): Promise<boolean> {
  const filters = [...new Set([ownFormat(), ...Object.values(FORMATS)])]
  const target = await choosePathOrLocal({ kind: 'save', title: 'Save result', start: proposedOutput(), filters })
  const image = result.value?.images[shownIndex.value].id
  if (!target || !image) return false
  const typed = typeof target === 'string' ? target : target.name

  writing.add(image)
  try {
    let notes: string[]
    if (typeof target === 'string') {
      notes = await api.saveImage({ image, path: typed })
    } else {
      const encoded = await api.encodeImage({ image, name: typed })
      await saveExport(typed, encoded.bytes)
      notes = encoded.notes
    }
    saved.add(image)
    showToast([`Saved ${baseName(typed)}.`, ...notes].join(' '), notes.length > 0 ? 'warning' : 'success')
    return true
  } finally {
    writing.delete(image)
  }
}

export async function saveResult(): Promise<void> {
  if (canSave.value) await saveShown()
  else
    showToast(
      isBusy.value || isSaving.value ? 'Wait for the work in hand, then save.' : 'Restore a picture first.',
      'info',
    )
}

export async function saveReport(): Promise<void> {
  if (!result.value) return showToast('Restore a picture first.', 'info')
  const { report } = result.value
  const inUse = JSON.stringify(estimate.value?.kernel) === JSON.stringify(report.settings.kernel)
  const text = JSON.stringify(inUse ? { ...report, estimate: estimate.value } : report)
  await saveExport(baseName(besideInput('-report.json')), `${text}\n`)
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
