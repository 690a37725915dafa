import { CUSTOM_KEYS, parseCustomProblem, type CustomProblem } from '../contract/lab/custom'
import { FileFault } from './faults'
import { readBytes } from './read-file'
import { writeSafely, type WriteOptions } from './safe-write'
import { FORMAT_VERSION, MOST_BYTES, parseStored, unquoted, type Fields } from './stored-fields'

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

/** A problem file, or the report of its run. */
export function parseProblemFile(name: string, bytes: Uint8Array): CustomProblem {
  return parseStored(name, bytes, { noun: 'a problem file', keys: CUSTOM_KEYS, parse })
}

export async function readProblemFile(path: string): Promise<CustomProblem> {
  return parseProblemFile(path, await readBytes(path, { mostBytes: MOST_BYTES }))
}

/** A line for each field and each formula, to be edited by hand. */
export async function writeProblemFile(path: string, problem: CustomProblem, options: WriteOptions): Promise<void> {
  const lines = Object.entries({ formatVersion: FORMAT_VERSION, ...problem }).map(([key, value]) => {
    const text = key === 'objectives' ? JSON.stringify(value, null, 2).replaceAll('\n', '\n  ') : JSON.stringify(value)
    return `  "${key}": ${text}`
  })
  await writeSafely(path, `{\n${lines.join(',\n')}\n}\n`, options)
}
