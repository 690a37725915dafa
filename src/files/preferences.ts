import { readFileSync } from 'node:fs'
import { mkdir } from 'node:fs/promises'
import { homedir } from 'node:os'
import { dirname, join } from 'node:path'
import { preferencesSchema, type Preferences } from '../contract/api/app'
import { hasOldDefaultQuality } from '../contract/settings'
import { writeSafely } from './safe-write'

const FORMAT_VERSION = 1

/** The same folder for the desktop application and for `deblur ui`. */
export function configFolder(): string {
  const { DEBLUR_CONFIG_DIR, APPDATA, XDG_CONFIG_HOME } = process.env
  if (DEBLUR_CONFIG_DIR) return DEBLUR_CONFIG_DIR
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'mfista-deblur')
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'mfista-deblur')
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'mfista-deblur')
}

/** A missing or damaged file gives the defaults. One from a newer version is neither used nor replaced. */
export class PreferencesFile {
  current: Preferences
  readonly problem?: string
  private writing: Promise<unknown> = Promise.resolve()
  /** The write that has not begun yet. All the updates of a dragged slider share it. */
  private next?: Promise<void>

  constructor(private readonly path = join(configFolder(), 'preferences.json')) {
    const stored = readObject(path)
    if (Number(stored.formatVersion) > FORMAT_VERSION) {
      this.problem = `${path} comes from a newer version of MFISTA Deblur. It is left alone, so nothing is remembered.`
    }
    this.current = preferencesSchema.parse(this.problem ? {} : stored)
    if (hasOldDefaultQuality(stored.settings)) this.current.settings.quality = 'auto'
  }

  async update(changes: Partial<Preferences>): Promise<void> {
    this.current = { ...this.current, ...changes }
    if (this.problem) return
    this.next ??= this.writing.then(() => this.write())
    this.writing = this.next.catch(() => undefined)
    await this.next
  }

  /** Resolves once every update so far is on disk or has failed. */
  async settled(): Promise<void> {
    await this.writing
  }

  private async write(): Promise<void> {
    this.next = undefined
    const text = JSON.stringify({ formatVersion: FORMAT_VERSION, ...this.current }, null, 2)
    await mkdir(dirname(this.path), { recursive: true })
    await writeSafely(this.path, `${text}\n`, { overwrite: true })
  }
}

function readObject(path: string): Record<string, unknown> {
  try {
    return { ...JSON.parse(readFileSync(path, 'utf8')) }
  } catch {
    return {}
  }
}
