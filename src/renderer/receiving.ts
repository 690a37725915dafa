import { IMAGE_EXTENSIONS } from '../contract/formats'
import { api, pathOf, sourceOf } from './api'
import { takeFiles, takeFolder } from './batch/run'
import { hasExtension } from './choosing/choose'
import { openPath, openSource } from './restore/opening'
import { loadSettings } from './restore/settings-actions'
import { addShots } from './restore/shots'
import { isDialogOpen } from './shell/commands'
import { isOnPhoto } from './shell/drops'
import { place } from './shell/places'
import { showToast } from './shell/toasts'

/** A path from the command line or the desktop: a picture, or a folder for Batch. */
export async function receivePath(path: string): Promise<void> {
  const folder = await api.listFolder({ path }).catch(() => undefined)
  if (folder) takeFolder(folder.path)
  else await openPath(path)
}

function receiveMany(files: File[]): void {
  const paths = files.map(pathOf)
  if (paths.includes('')) {
    place.value = 'batch'
    showToast('A browser does not tell where dropped files lie. Choose their folder here.', 'warning')
  } else if (paths.length === 1) {
    takeFolder(paths[0])
  } else {
    takeFiles(paths)
  }
}

async function receiveOne(file: File): Promise<void> {
  if (!/\.json$/i.test(file.name) || !pathOf(file)) return void (await openSource(await sourceOf(file)))
  place.value = 'photo'
  await loadSettings(pathOf(file))
}

/**
 * Takes what is dropped or pasted anywhere: a picture or a settings file for Photo, several or a folder for Batch.
 * Pictures that are dropped on the open photo are further shots of it.
 */
export function acceptFiles(): void {
  const dataOf = (event: DragEvent | ClipboardEvent): DataTransfer | null =>
    event instanceof DragEvent ? event.dataTransfer : event.clipboardData

  function onMany(event: DragEvent | ClipboardEvent): void {
    const { files = [], items = [] } = dataOf(event) ?? {}
    const paths = [...files].map(pathOf)
    const areShots =
      event.type === 'drop' &&
      isOnPhoto(event) &&
      paths.length > 0 &&
      paths.every((path) => hasExtension(path, IMAGE_EXTENSIONS))
    if (!areShots && files.length < 2 && ![...items].some((item) => item.webkitGetAsEntry()?.isDirectory)) return
    event.preventDefault()
    event.stopPropagation()
    if (isDialogOpen()) return
    if (areShots) void addShots(paths)
    else receiveMany([...files])
  }

  function onOne(event: DragEvent | ClipboardEvent): void {
    const file = dataOf(event)?.files[0]
    // A screen with a drop target of its own has prevented the default.
    if (event.defaultPrevented || !file) return
    event.preventDefault()
    if (!isDialogOpen()) void receiveOne(file)
  }

  window.addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault())
  for (const type of ['drop', 'paste'] as const) {
    window.addEventListener(type, onMany, { capture: true })
    window.addEventListener(type, onOne)
  }
}
