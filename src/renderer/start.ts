import { nextTick, watch } from 'vue'
import { api, isDesktop, onNotice } from './api'
import { DISCONNECTED } from './api/client'
import { running as batch } from './batch/run'
import { acceptFiles, receivePath } from './receiving'
import { isUnsaved, saveShown } from './restore/saving'
import { carriedOver, ownSettings, replaceSettings } from './restore/settings'
import { handleShortcut, runMenuItem } from './shell/commands'
import { place } from './shell/places'
import { loadPreferences, remember } from './shell/preferences'
import { showToast } from './shell/toasts'

function guardClosing(): void {
  if (isDesktop) watch([isUnsaved, () => batch.busy], ([unsaved, busy]) => api.setStakes({ unsaved, batch: busy }))
  else window.addEventListener('beforeunload', (event) => (isUnsaved.value || batch.busy) && event.preventDefault())
}

async function saveAndClose(): Promise<void> {
  place.value = 'restore'
  if (!(await saveShown())) return
  // The host must first hear that nothing is unsaved.
  await nextTick()
  await api.closeWindow()
}

/** Joins the page to its host, the keyboard and the clipboard, and recalls the last session's preferences. */
export async function start(): Promise<void> {
  const recalled = loadPreferences().then(({ settings }) => replaceSettings(carriedOver(settings)))
  onNotice((notice) => {
    if (notice.type === 'command') runMenuItem(notice.name)
    else if (notice.type === 'open') void recalled.then(() => receivePath(notice.path))
    else if (notice.type === 'save-and-close') void saveAndClose()
    else showToast(DISCONNECTED, 'error', true)
  })
  await recalled
  window.addEventListener('keydown', handleShortcut)
  watch(
    () => JSON.stringify(ownSettings()),
    () => remember({ settings: ownSettings() }),
  )
  guardClosing()
  acceptFiles()
}
