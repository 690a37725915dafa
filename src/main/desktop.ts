import { dialog, Menu, nativeTheme, shell, type BrowserWindow } from 'electron'
import type { Stakes } from '../contract/api/app'
import type { Notice } from '../contract/api/messages'
import { InputError } from '../contract/errors'
import type { PreferencesFile } from '../files/preferences'
import type { Desktop } from '../jobs/service/context'
import { choosePaths } from './dialogs'
import { menuTemplate } from './menu'

/** The native side of a window: its dialogs, its menu, and the question before it closes. */
export function createDesktop(
  window: BrowserWindow,
  preferences: PreferencesFile,
  notify: (notice: Notice) => void,
): Desktop {
  let stakes: Stakes = { unsaved: false, batch: false }
  window.on('close', (event) => {
    const answer = stakes.unsaved || stakes.batch ? askBeforeClosing(window, stakes) : 'close'
    if (answer !== 'close') event.preventDefault()
    // The page closes the window once it has saved.
    if (answer === 'save') notify({ type: 'save-and-close' })
  })

  function preferencesChanged(): void {
    nativeTheme.themeSource = preferences.current.theme
    Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(preferences.current.recent, notify)))
  }
  preferencesChanged()

  return {
    choosePath: async (choice) => (await choosePaths(window, preferences, choice))[0] ?? null,
    choosePaths: (choice) => choosePaths(window, preferences, choice, true),
    async showFolder(path) {
      const fault = await shell.openPath(path)
      if (fault) throw new InputError(`${path} cannot be shown: ${fault}`)
    },
    showFile: (path) => shell.showItemInFolder(path),
    close: () => window.close(),
    preferencesChanged,
    setStakes(value) {
      stakes = value
      window.setDocumentEdited(value.unsaved)
    },
  }
}

function askBeforeClosing(window: BrowserWindow, { unsaved, batch }: Stakes): 'close' | 'stay' | 'save' {
  const details = [
    unsaved && 'A restored picture has not been saved.',
    batch && 'A batch is running. Its finished files are kept, and starting it again does the rest.',
  ]
  const answer = dialog.showMessageBoxSync(window, {
    type: 'question',
    message: unsaved ? 'Close without saving?' : 'Stop the batch and close?',
    detail: details.filter(Boolean).join('\n'),
    buttons: unsaved ? ['Close Without Saving', 'Cancel', 'Save…'] : ['Stop and Close', 'Cancel'],
    defaultId: unsaved ? 2 : 1,
    cancelId: 1,
  })
  return (['close', 'stay', 'save'] as const)[answer]
}
