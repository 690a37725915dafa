import type { MenuItemConstructorOptions as Item } from 'electron'
import { COMMANDS, type CommandName } from '../contract/api/commands'
import type { Notice } from '../contract/api/messages'

const SEPARATOR: Item = { type: 'separator' }

export function menuTemplate(recent: string[], notify: (notice: Notice) => void): Item[] {
  const mac = process.platform === 'darwin'
  const items = (...names: CommandName[]): Item[] =>
    names.map((name) => ({
      id: name,
      label: COMMANDS[name].label,
      // macOS registers every accelerator, and a bare key also belongs to dialogs and lists.
      accelerator: mac && !COMMANDS[name].shortcut?.includes('+') ? undefined : COMMANDS[name].shortcut,
      // The page handles the keys, as it must in a browser; the menu only shows them.
      registerAccelerator: false,
      click: () => notify({ type: 'command', name }),
    }))
  const recentItems = recent.map((path): Item => ({
    // A single ampersand would mark a mnemonic.
    label: path.replaceAll('&', '&&'),
    click: () => notify({ type: 'open', path }),
  }))

  return [
    ...(mac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        ...items('open'),
        {
          label: 'Open Recent',
          enabled: recent.length > 0,
          submenu: [...recentItems, SEPARATOR, ...items('clearRecent')],
        },
        ...items('addShots', 'previous', 'next', 'closeImage'),
        SEPARATOR,
        ...items('save', 'saveReport'),
        SEPARATOR,
        { role: mac ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        ...items('undo', 'redo'),
        SEPARATOR,
        ...(['cut', 'copy', 'paste', 'selectAll'] as const).map((role) => ({ role })),
        SEPARATOR,
        ...items('copyResult'),
      ],
    },
    {
      label: '&Restore',
      submenu: [
        ...items('detect', 'run', 'cancel'),
        SEPARATOR,
        ...items('loadSettings', 'saveSettings', 'resetSettings', 'copyCommand'),
      ],
    },
    {
      label: '&View',
      submenu: [
        ...items('showPhoto', 'showMethods', 'showBatch', 'showLab'),
        SEPARATOR,
        ...items('zoomIn', 'zoomOut', 'zoomFit', 'zoomActual'),
        SEPARATOR,
        { role: 'togglefullscreen' },
      ],
    },
    ...(mac ? [{ role: 'windowMenu' } as const] : []),
    { role: 'help', submenu: items('help', 'shortcuts') },
  ]
}
