import { UsageError } from '../contract/errors'
import { FileFault } from './faults'
import { parseJson } from './json'
import { decodeText } from './text'

export const FORMAT_VERSION = 1
/** A report is read for its settings too, and its traces can be long. */
export const MOST_BYTES = 256 * 2 ** 20

export type Fields = Record<string, unknown>

/** A kind of JSON file that people also edit by hand. */
export interface StoredKind<T> {
  /** As in “a settings file”. */
  noun: string
  keys: readonly string[]
  /** Throws a FileFault or a UsageError. */
  parse(fields: Fields): T
}

const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** Reads `{ formatVersion, settings }`, which a report also is, or the fields beside `formatVersion`. */
export function parseStored<T>(name: string, bytes: Uint8Array, kind: StoredKind<T>): T {
  try {
    const text = decodeText(bytes)
    if (text.trim() === '') throw new FileFault('the file is empty')
    return kind.parse(fieldsIn(parseJson(text), kind))
  } catch (error) {
    if (error instanceof FileFault || error instanceof UsageError) throw new UsageError(`${name}: ${error.message}`)
    throw error
  }
}

function fieldsIn(content: unknown, { noun, keys }: StoredKind<unknown>): Fields {
  if (!isObject(content)) throw new FileFault(`${noun} holds one JSON object, in braces`)
  const { formatVersion: stated = FORMAT_VERSION, ...rest } = content
  const formatVersion = typeof stated === 'string' ? Number(stated) : stated
  if (typeof formatVersion === 'number' && formatVersion > FORMAT_VERSION) {
    throw new FileFault(`it is from a newer MFISTA Deblur (format ${formatVersion}); update this one to read it`)
  }
  if (formatVersion !== FORMAT_VERSION) throw new FileFault(`formatVersion must be the number ${FORMAT_VERSION}`)

  const given = 'settings' in rest ? rest.settings : rest
  if (!isObject(given)) throw new FileFault('settings must be an object, in braces')
  const misplaced = given !== rest && keys.find((key) => key in rest)
  if (misplaced) throw new FileFault(`${misplaced} must be inside settings`)
  return given
}

/** A number, a truth value or a keyword that was put in quotes. */
export function unquoted(text: string): unknown {
  const word = text.trim().toLowerCase()
  if (word === 'true' || word === 'false') return word === 'true'
  return /^[-+.\d]/.test(word) && Number.isFinite(Number(word)) ? Number(word) : word
}
