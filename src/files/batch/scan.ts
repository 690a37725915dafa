import { existsSync, readdirSync, realpathSync, statSync, type Dirent, type Stats } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import type { PassedOver } from '../../contract/batch'
import { Cancelled, messageOf } from '../../contract/errors'
import { kindOf, type Kind } from './kind'
import { RECORDS_FOLDER } from './records'
import { explained } from '../faults'
import { isTemporaryName } from '../safe-write'

export type Found = Kind & { name: string; realPath: string; bytes: number }

export interface Scan {
  found: Found[]
  passedOver: PassedOver[]
}

/** All paths are real ones. */
export interface ScanOptions {
  recursive: boolean
  outputFolder: string
  settingsFiles: string[]
  cancelled(): boolean
}

const SYSTEM_FILE = /^(\._.*|\.DS_Store|(eh)?Thumbs\.db|desktop\.ini)$/is
const SYSTEM_FOLDER = /^(\..*|__MACOSX|@eaDir|\$RECYCLE\.BIN|System Volume Information|lost\+found)$/is

/** The path with its links followed, as far as it exists. */
export function realPathOf(path: string): string {
  const absolute = resolve(path)
  try {
    return realpathSync.native(absolute)
  } catch {
    const parent = dirname(absolute)
    return parent === absolute ? absolute : join(realPathOf(parent), basename(absolute))
  }
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path)
  } catch {
    return undefined
  }
}

/** 2 before 10, and the same in every locale, so that all shards see one order. */
function inOrder(entries: Dirent[]): Dirent[] {
  const keyOf = (name: string): string => `${name.toLowerCase().replace(/\d+/g, (n) => n.padStart(20, '0'))}\0${name}`
  const keyed = entries.map((entry) => ({ entry, key: keyOf(entry.name) }))
  return keyed.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ entry }) => entry)
}

/** Looks at the start of every file under the real path `root`. It blocks, so it belongs on a worker. */
export function scanFolder(root: string, options: ScanOptions): Scan {
  const scan: Scan = { found: [], passedOver: [] }

  function addFile(name: string, realPath: string, entry: Stats | undefined): PassedOver['reason'] | void {
    if (SYSTEM_FILE.test(basename(name)) || isTemporaryName(basename(name))) return 'system file'
    if (options.settingsFiles.includes(realPath)) return 'used by the settings'
    if (dirname(realPath) === options.outputFolder) return 'output folder'
    // Opening a pipe would wait for ever.
    const kind = entry?.isFile() === false ? undefined : kindOf(join(root, name))
    if (!kind) return 'not an image'
    scan.found.push({ ...kind, name, realPath, bytes: entry?.size ?? 0 })
  }

  function addFolder(name: string, realPath: string, parents: string[]): PassedOver['reason'] | void {
    if (SYSTEM_FOLDER.test(basename(name))) return 'system file'
    if (realPath === options.outputFolder || existsSync(join(realPath, RECORDS_FOLDER))) return 'output folder'
    if (!options.recursive || parents.includes(realPath)) return 'subfolder'
    try {
      addEntries(`${name}/`, realPath, parents)
    } catch (error) {
      if (error instanceof Cancelled) throw error
      scan.found.push({ name, realPath, bytes: 0, problem: messageOf(explained(error, 'this folder', 'read')) })
    }
  }

  function addEntries(prefix: string, folder: string, parents: string[]): void {
    for (const item of inOrder(readdirSync(folder, { withFileTypes: true }))) {
      if (options.cancelled()) throw new Cancelled()
      const [name, path] = [prefix + item.name, join(folder, item.name)]
      const realPath = item.isSymbolicLink() ? realPathOf(path) : path
      const entry = statOf(realPath)
      const isFolder = (entry ?? item).isDirectory()
      const reason = isFolder ? addFolder(name, realPath, [...parents, folder]) : addFile(name, realPath, entry)
      if (reason) scan.passedOver.push({ name, reason })
    }
  }

  addEntries('', root, [])
  return scan
}
