import { watch } from 'vue'
import { api, isDesktop, onNotice } from './api'
import { DISCONNECTED } from './api/client'
import { running as batch } from './batch/run'
import { openFiles, openPath } from './restore/opening'
import { isUnsaved } from './restore/saving'
import { ownSettings, replaceSettings, settings } from './restore/settings'
import { handleShortcut, runMenuItem } from './shell/commands'
import { loadPreferences, remember } from './shell/preferences'
import { showToast } from './shell/toasts'

function guardClosing(): void {
  if (isDesktop) watch([isUnsaved, () => batch.busy], ([unsaved, busy]) => api.setStakes({ unsaved, batch: busy }))
  else window.addEventListener('beforeunload', (event) => (isUnsaved.value || batch.busy) && event.preventDefault())
}

function acceptFiles(): void {
  const accept = (event: Event, data: DataTransfer | null): void => {
    // A screen with a drop target of its own has prevented the default.
    if (event.defaultPrevented || !data?.files.length) return
    event.preventDefault()
    if (!document.querySelector('dialog[open]')) void openFiles([...data.files])
  }
  window.addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault())
  window.addEventListener('drop', (event) => accept(event, event.dataTransfer))
  window.addEventListener('paste', (event) => accept(event, event.clipboardData))
}

/** Joins the page to its host, the keyboard and the clipboard, and recalls the last session's preferences. */
export async function start(): Promise<void> {
  const recalled = loadPreferences().then((preferences) => replaceSettings(preferences.settings))
  onNotice((notice) => {
    if (notice.type === 'command') runMenuItem(notice.name)
    else if (notice.type === 'open') void recalled.then(() => openPath(notice.path))
    else if (notice.type === 'disconnected') showToast(DISCONNECTED, 'error')
  })
  await recalled
  window.addEventListener('keydown', handleShortcut)
  watch(settings, () => remember({ settings: ownSettings() }), { deep: true })
  guardClosing()
  acceptFiles()
}
