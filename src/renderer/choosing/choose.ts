import { shallowRef } from 'vue'
import type { Choice, FileFilter } from '../../contract/api/files'
import type { ImageSource } from '../../contract/api/images'
import { FORMATS, IMAGE_EXTENSIONS, OUTPUT_FORMATS, type OutputFormat } from '../../contract/formats'
import { api, isDesktop, sourceOf } from '../api'
import { showToast } from '../shell/toasts'

/** In a browser the files are the server's; this answer means "use the computer I am sitting at instead". */
export interface Local {
  /** The file to upload; absent for a download. */
  file?: File
  name: string
}

export interface OpenChoice extends Choice {
  offerLocal: boolean
  answer(value: string | Local | null): void
}

export const IMAGE_FILTERS: FileFilter[] = [{ name: 'Images', extensions: [...IMAGE_EXTENSIONS, 'gz'] }]
export const FORMAT_NAMES: Partial<Record<OutputFormat, string>> = Object.fromEntries(
  OUTPUT_FORMATS.map((format) => [format, FORMATS[format].name]),
)
export const SETTINGS_FILTERS: FileFilter[] = [{ name: 'Settings', extensions: ['json'] }]

/** What the browser's own file dialog is showing. */
export const openChoice = shallowRef<OpenChoice>()

export function choosePathOrLocal(choice: Choice, offerLocal = true): Promise<string | Local | null> {
  if (isDesktop) return api.choosePath(choice)
  return new Promise((resolve) => {
    openChoice.value = {
      ...choice,
      offerLocal,
      answer(value) {
        openChoice.value = undefined
        resolve(value)
      },
    }
  })
}

/** A path on the machine that does the work, or null. For `save`, the user has agreed to replace what is there. */
export function choosePath(choice: Choice): Promise<string | null> {
  return choosePathOrLocal(choice, false) as Promise<string | null>
}

/** Something to give to `api.openImage`, or null. */
export async function chooseImage(): Promise<ImageSource | null> {
  const chosen = await choosePathOrLocal({ kind: 'file', title: 'Open image', filters: IMAGE_FILTERS })
  if (typeof chosen === 'string') return { path: chosen }
  return chosen?.file ? sourceOf(chosen.file) : null
}

/** Paths of pictures, from the folder of `beside` on. A browser's dialog gives one at a time. */
export async function chooseImages(title: string, beside: string | null): Promise<string[]> {
  const choice: Choice = {
    kind: 'file',
    title,
    filters: IMAGE_FILTERS,
    start: (beside && folderOf(beside)) || undefined,
  }
  return isDesktop ? api.choosePaths(choice) : [(await choosePath(choice)) ?? []].flat()
}

/** Saves something made in the window: through a dialog on the desktop, as a download in a browser. */
export async function saveExport(name: string, contents: string | Uint8Array | Blob): Promise<void> {
  const blob = new Blob([contents as BlobPart])
  if (isDesktop) {
    const path = await api.saveExport({ name, bytes: new Uint8Array(await blob.arrayBuffer()) })
    if (path) showToast(`Saved ${baseName(path)}.`)
    return
  }
  const href = URL.createObjectURL(blob)
  Object.assign(document.createElement('a'), { href, download: name }).click()
  URL.revokeObjectURL(href)
}

export function baseName(path: string): string {
  return /([^/\\]+)[/\\]*$/.exec(path)?.[1] ?? path
}

export function hasExtension(name: string, extensions: readonly string[]): boolean {
  return extensions.some((extension) => name.toLowerCase().endsWith(`.${extension}`))
}

/** With its closing separator; '' for a bare name. */
export function folderOf(path: string): string {
  return path.replace(/[^/\\]*$/, '')
}
