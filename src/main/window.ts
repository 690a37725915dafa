import { app, BrowserWindow, nativeTheme, screen } from 'electron'
import { join } from 'node:path'
import type { PreferencesFile } from '../files/preferences'

const FIRST_SIZE = { width: 1280, height: 840, maximized: false }

export function createWindow(preferences: PreferencesFile): BrowserWindow {
  const { width, height, maximized } = preferences.current.window ?? FIRST_SIZE
  const room = screen.getPrimaryDisplay().workAreaSize
  nativeTheme.themeSource = preferences.current.theme
  const window = new BrowserWindow({
    width: Math.min(width, room.width),
    height: Math.min(height, room.height),
    minWidth: 900,
    minHeight: 600,
    title: app.name,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#17181b' : '#f1f2f4',
    webPreferences: {
      preload: join(__dirname, '../preload/index.js'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  })
  if (maximized) window.maximize()

  window.webContents.on('will-navigate', (event) => event.preventDefault())
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }))

  window.on('close', () => {
    const { width, height } = window.getNormalBounds()
    // A size that cannot be stored is no reason to keep the window open.
    preferences.update({ window: { width, height, maximized: window.isMaximized() } }).catch(() => undefined)
  })
  return window
}
