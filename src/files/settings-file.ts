import { messageOf, UsageError } from '../contract/errors'
import { parseSettings, type Settings } from '../contract/settings'
import { readBytes } from './read-file'
import { writeSafely, type WriteOptions } from './safe-write'
import { decodeText } from './text'

export async function readSettingsFile(path: string): Promise<Settings> {
  const text = decodeText(await readBytes(path))
  try {
    return parseSettings(JSON.parse(text).settings)
  } catch (error) {
    throw new UsageError(`${path}: ${messageOf(error)}`)
  }
}

export async function writeSettingsFile(path: string, settings: Settings, options: WriteOptions): Promise<void> {
  await writeSafely(path, `${JSON.stringify({ formatVersion: 1, settings }, null, 2)}\n`, options)
}
