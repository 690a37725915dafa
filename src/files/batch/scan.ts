import { existsSync, readdirSync, statSync, type Dirent, type Stats } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import type { PassedOver } from '../../contract/batch'
import { Cancelled, messageOf } from '../../contract/errors'
import { identityOf, realPathOf } from './identity'
import { kindOf, type Kind } from './kind'
import { RECORDS_FOLDER } from './records'
import { explained } from '../faults'
import { isTemporaryName } from '../safe-write'

export type Found = Kind & { name: string; identity: string; bytes: number }

export interface Scan {
  found: Found[]
  /** The identities of those that were looked into. */
  folders: string[]
  passedOver: PassedOver[]
}

export interface ScanOptions {
  recursive: boolean
  only?: string[]
  /** These two are identities. */
  outputFolder: string
  settingsFiles: string[]
  cancelled(): boolean
}

const SYSTEM_FILE = /^(\._.*|\.DS_Store|(eh)?Thumbs\.db|desktop\.ini)$/is
const SYSTEM_FOLDER = /^(\..*|__MACOSX|@eaDir|\$RECYCLE\.BIN|System Volume Information|lost\+found)$/is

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

/** Looks at the start of every file under `root`. It blocks, so it belongs on a worker. */
export async function scanFolder(root: string, options: ScanOptions): Promise<Scan> {
  const scan: Scan = { found: [], folders: [], passedOver: [] }
  const { only } = options
  const isIn = (name: string, folder: string): boolean => `${name}/`.startsWith(`${folder}/`)
  const leadsToChosen = (name: string): boolean => only?.some((chosen) => isIn(chosen, name)) ?? false
  const isWanted = (name: string): boolean => !only || leadsToChosen(name) || only.some((chosen) => isIn(name, chosen))

  async function addFile(name: string, item: Dirent, entry?: Stats): Promise<PassedOver['reason'] | void> {
    const path = join(root, name)
    if (SYSTEM_FILE.test(item.name) || isTemporaryName(item.name)) return 'system file'
    const identity = identityOf(path)
    if (options.settingsFiles.includes(identity)) return 'used by the settings'
    if (item.isSymbolicLink() && identityOf(dirname(realPathOf(path))) === options.outputFolder) return 'output folder'
    // Opening a pipe would wait for ever.
    const kind = entry?.isFile() === false ? undefined : await kindOf(path)
    if (!kind) return 'not an image'
    scan.found.push({ ...kind, name, identity, bytes: entry?.size ?? 0 })
  }

  async function addFolder(name: string, parents: string[]): Promise<PassedOver['reason'] | void> {
    const path = join(root, name)
    if (SYSTEM_FOLDER.test(basename(name))) return 'system file'
    const identity = identityOf(path)
    if (identity === options.outputFolder || existsSync(join(path, RECORDS_FOLDER))) return 'output folder'
    if (!(options.recursive || leadsToChosen(name)) || parents.includes(identity)) return 'subfolder'
    try {
      await addEntries(`${name}/`, [...parents, identity])
    } catch (error) {
      if (error instanceof Cancelled) throw error
      scan.found.push({ name, identity, bytes: 0, problem: messageOf(explained(error, 'this folder', 'read')) })
    }
  }

  /** `folders` ends in the one that is listed. */
  async function addEntries(prefix: string, folders: string[]): Promise<void> {
    scan.folders.push(folders[folders.length - 1])
    for (const item of inOrder(readdirSync(join(root, prefix), { withFileTypes: true }))) {
      if (options.cancelled()) throw new Cancelled()
      const name = prefix + item.name
      if (!isWanted(name)) continue
      const entry = statOf(join(root, name))
      const reason = await ((entry ?? item).isDirectory() ? addFolder(name, folders) : addFile(name, item, entry))
      if (reason) scan.passedOver.push({ name, reason })
    }
  }

  await addEntries('', [identityOf(root)])
  return scan
}
