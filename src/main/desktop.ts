import { dialog, Menu, nativeTheme, type BrowserWindow } from 'electron'
import type { Stakes } from '../contract/api/app'
import type { Choice } from '../contract/api/files'
import type { Notice } from '../contract/api/messages'
import type { PreferencesFile } from '../files/preferences'
import type { Desktop } from '../jobs/service/context'
import { menuTemplate } from './menu'

/** The native side of a window: its dialogs, its menu, and the question before it closes. */
export function createDesktop(
  window: BrowserWindow,
  preferences: PreferencesFile,
  notify: (notice: Notice) => void,
): Desktop {
  let stakes: Stakes = { unsaved: false, batch: false }
  window.on('close', (event) => {
    if ((stakes.unsaved || stakes.batch) && !confirmClose(window, stakes)) event.preventDefault()
  })

  function preferencesChanged(): void {
    nativeTheme.themeSource = preferences.current.theme
    Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(preferences.current.recent, notify)))
  }
  preferencesChanged()

  return {
    choosePath: (choice) => choosePath(window, choice),
    preferencesChanged,
    setStakes(value) {
      stakes = value
      window.setDocumentEdited(value.unsaved)
    },
  }
}

function confirmClose(window: BrowserWindow, { unsaved, batch }: Stakes): boolean {
  const details = [
    unsaved && 'The restored image has not been saved.',
    batch && 'A batch is running. Its finished files are kept, and starting it again does the rest.',
  ]
  const answer = dialog.showMessageBoxSync(window, {
    type: 'question',
    message: unsaved ? 'Close without saving?' : 'Stop the batch and close?',
    detail: details.filter(Boolean).join('\n'),
    buttons: [unsaved ? 'Close Without Saving' : 'Stop and Close', 'Cancel'],
    defaultId: 1,
    cancelId: 1,
  })
  return answer === 0
}

async function choosePath(window: BrowserWindow, { kind, title, start, filters }: Choice): Promise<string | null> {
  const options = { title, defaultPath: start, filters }
  if (kind === 'save') {
    const properties = ['createDirectory' as const, 'showOverwriteConfirmation' as const]
    const { canceled, filePath } = await dialog.showSaveDialog(window, { ...options, properties })
    return canceled ? null : filePath
  }
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    ...options,
    filters: filters && [...filters, { name: 'All files', extensions: ['*'] }],
    properties: kind === 'file' ? ['openFile'] : ['openDirectory', 'createDirectory'],
  })
  return canceled ? null : filePaths[0]
}
