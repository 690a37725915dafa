import { nextTick, watch } from 'vue'
import type { Stakes } from '../contract/api/app'
import { api, isDesktop, onNotice } from './api'
import { DISCONNECTED } from './api/client'
import { running as batch } from './batch/run'
import { keepProblems } from './lab/problem-history'
import { acceptFiles, receivePath } from './receiving'
import { unsavedPaths } from './restore/album'
import { opened } from './restore/document'
import { openPath } from './restore/opening'
import { isUnsaved, saveEnded, saveShown } from './restore/saving'
import { carriedOver, ownSettings, replaceSettings } from './restore/settings'
import { handleCopy, handleShortcut, runMenuItem } from './shell/commands'
import { place } from './shell/places'
import { loadPreferences, remember } from './shell/preferences'
import { showToast } from './shell/toasts'

const stakes = (): Stakes => ({ unsaved: isUnsaved.value || unsavedPaths.value.length > 0, batch: batch.busy })

function guardClosing(): void {
  if (isDesktop)
    watch(
      () => JSON.stringify(stakes()),
      () => api.setStakes(stakes()),
    )
  else window.addEventListener('beforeunload', (event) => (stakes().unsaved || batch.busy) && event.preventDefault())
}

/** Saves the open picture, and then each photo that was left with edits. */
async function saveAndClose(): Promise<void> {
  place.value = 'photo'
  if (!(await saveEnded()) || (isUnsaved.value && !(await saveShown()))) return
  for (const path of unsavedPaths.value) {
    await openPath(path)
    if (opened.value?.path !== path || !(await saveShown())) return
  }
  // The host must first hear that nothing is unsaved.
  await nextTick()
  await api.closeWindow()
}

/** Joins the page to its host, the keyboard and the clipboard, and recalls the last session's preferences. */
export async function start(): Promise<void> {
  const recalled = loadPreferences().then(({ settings, problems }) => {
    replaceSettings(carriedOver(settings))
    keepProblems(problems)
  })
  onNotice((notice) => {
    if (notice.type === 'command') runMenuItem(notice.name)
    else if (notice.type === 'open') void recalled.then(() => receivePath(notice.path))
    else if (notice.type === 'save-and-close') void saveAndClose()
    else showToast(DISCONNECTED, 'error', true)
  })
  await recalled
  window.addEventListener('keydown', handleShortcut)
  document.addEventListener('copy', handleCopy)
  watch(
    () => JSON.stringify(ownSettings()),
    () => remember({ settings: ownSettings() }),
  )
  guardClosing()
  acceptFiles()
}
