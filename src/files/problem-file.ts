import { CUSTOM_KEYS, parseCustomProblem, type CustomProblem } from '../contract/lab/custom'
import { FileFault } from './faults'
import { readBytes } from './read-file'
import { writeSafely, type WriteOptions } from './safe-write'
import { FORMAT_VERSION, MOST_BYTES, parseStored, unquoted, type Fields } from './stored-fields'
import { decodeText } from './text'

/** JSON has no infinity, so these stand for no bound, as null does. */
const NO_BOUND = new Map([
  ['lower', /^\s*(-inf(inity)?|none)\s*$/i],
  ['upper', /^\s*(\+?inf(inity)?|none)\s*$/i],
])

function valueOf(key: string, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((entry) => valueOf(key, entry))
  if (typeof value !== 'string') return value
  return NO_BOUND.get(key)?.test(value) ? null : unquoted(value)
}

function parse({ objectives, ...others }: Fields): CustomProblem {
  if (objectives === undefined) throw new FileFault('a problem file needs n and objectives, a list of formulas')
  const formulas = [objectives].flat()
  if (formulas.some((formula) => typeof formula === 'string' && formula.includes('\ufffd'))) {
    throw new FileFault('a formula has signs from an old code page; save it as UTF-8')
  }
  const fields = Object.entries(others).map(([key, value]) => [key, valueOf(key, value)])
  return parseCustomProblem({ ...Object.fromEntries(fields), objectives: formulas })
}

/** Version 1.0.0 saved every field, and its default tolerance as this line. One that is chosen is now written 1e-5. */
const OLD_DEFAULT = /^ {2}"tolerance": 0\.00001,/m

/** A problem file, or the report of its run. */
export function parseProblemFile(name: string, bytes: Uint8Array): CustomProblem {
  const parseAsMeant = (fields: Fields): CustomProblem => {
    const isOldDefault = CUSTOM_KEYS.every((key) => key in fields) && OLD_DEFAULT.test(decodeText(bytes))
    return parse(isOldDefault ? { ...fields, tolerance: 'auto' } : fields)
  }
  return parseStored(name, bytes, { noun: 'a problem file', keys: CUSTOM_KEYS, parse: parseAsMeant })
}

export async function readProblemFile(path: string): Promise<CustomProblem> {
  return parseProblemFile(path, await readBytes(path, { mostBytes: MOST_BYTES }))
}

/** A line for each field and each formula, to be edited by hand. */
export async function writeProblemFile(path: string, problem: CustomProblem, options: WriteOptions): Promise<void> {
  const textOf = (key: string, value: unknown): string => {
    if (key === 'tolerance' && typeof value === 'number') return value.toExponential()
    return key === 'objectives' ? JSON.stringify(value, null, 2).replaceAll('\n', '\n  ') : JSON.stringify(value)
  }
  const fields = Object.entries({ formatVersion: FORMAT_VERSION, ...problem })
  const lines = fields.map(([key, value]) => `  "${key}": ${textOf(key, value)}`)
  await writeSafely(path, `{\n${lines.join(',\n')}\n}\n`, options)
}
