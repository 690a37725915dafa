import { app, dialog, type BrowserWindow } from 'electron'
import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, dirname, extname, resolve } from 'node:path'
import type { Choice, FileFilter } from '../contract/api/files'
import { IMAGE_EXTENSIONS } from '../contract/formats'
import type { PreferencesFile } from '../files/preferences'

/** The key of the folder that any dialog was last in, beside one for each dialog's title. */
const LATEST = 'latest'

/** The system's dialog. It starts where the choice says, or else where it was last: Electron would start in Downloads. */
export async function choosePaths(
  window: BrowserWindow,
  preferences: PreferencesFile,
  choice: Choice,
  several = false,
): Promise<string[]> {
  const defaultPath = resolve(firstFolder(preferences, choice.title), choice.start ?? '')
  const paths = await (choice.kind === 'save' ? askToSave : askToOpen)(window, choice, defaultPath, several)
  if (paths.length === 0) return []
  const folder = choice.kind === 'folder' ? paths[0] : dirname(paths[0])
  const folders = { ...preferences.current.folders, [choice.title]: folder, [LATEST]: folder }
  // A folder that cannot be remembered is no reason to lose the answer.
  preferences.update({ folders }).catch(() => undefined)
  return paths
}

function firstFolder({ current: { folders, recent } }: PreferencesFile, title: string): string {
  const known = [folders[title], folders[LATEST], ...recent.slice(0, 1).map((path) => dirname(path)), picturesFolder()]
  return known.find((folder) => folder !== undefined && existsSync(folder)) ?? homedir()
}

function picturesFolder(): string | undefined {
  try {
    return app.getPath('pictures')
  } catch {
    // Windows has none while the drive that it was moved to is away.
    return undefined
  }
}

async function askToOpen(
  window: BrowserWindow,
  { kind, title, filters }: Choice,
  defaultPath: string,
  several: boolean,
): Promise<string[]> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    title,
    defaultPath,
    filters: filters && [...filters, { name: 'All files', extensions: ['*'] }],
    properties:
      kind === 'folder'
        ? ['openDirectory', 'createDirectory']
        : several
          ? ['openFile', 'multiSelections']
          : ['openFile'],
  })
  return canceled ? [] : filePaths
}

async function askToSave(
  window: BrowserWindow,
  { title, filters = [] }: Choice,
  defaultPath: string,
): Promise<string[]> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title,
    defaultPath,
    filters: process.platform === 'linux' ? asOneFilter(filters) : filters,
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  })
  if (canceled) return []
  const path = withEnding(filePath, filters)
  // The dialog has asked only about the name that was typed.
  return path === filePath || !existsSync(path) || (await mayReplace(window, path)) ? [path] : []
}

/** Linux's dialogs neither apply the chosen filter to the name nor say which it was, so none is offered to choose. */
function asOneFilter(filters: FileFilter[]): FileFilter[] {
  if (filters.length < 2) return filters
  const endings = filters.map(({ extensions }) => `.${extensions[0]}`).join(' ')
  return [
    { name: `The ending sets the format: ${endings}`, extensions: filters.flatMap(({ extensions }) => extensions) },
  ]
}

/** Linux's dialogs add no ending. A name that asks for a format which cannot be written keeps it, and is refused. */
function withEnding(path: string, filters: FileFilter[]): string {
  const offered = filters.flatMap(({ extensions }) => extensions)
  if (offered.length === 0 || [...offered, ...IMAGE_EXTENSIONS].includes(extname(path).slice(1).toLowerCase()))
    return path
  return `${path.replace(/\.$/, '')}.${offered[0]}`
}

async function mayReplace(window: BrowserWindow, path: string): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'question',
    message: `${basename(path)} already exists. Replace it?`,
    buttons: ['Replace', 'Cancel'],
    defaultId: 1,
    cancelId: 1,
  })
  return response === 0
}
