import { printParseErrorCode, visit } from 'jsonc-parser'
import { FileFault } from './faults'
import { quoted } from './text'

const MOST_DEPTH = 32

/** JSON as people type it, with comments and trailing commas. A fault, or a key given twice, is named by its line. */
export function parseJson(text: string): unknown {
  const root: unknown[] = []
  const open: (unknown[] | Record<string, unknown>)[] = [root]
  let key = ''
  const add = (value: unknown): void => {
    const parent = open[open.length - 1]
    if (Array.isArray(parent)) parent.push(value)
    else parent[key] = value
  }
  const begin = (container: unknown[] | Record<string, unknown>): void => {
    add(container)
    if (open.push(container) > MOST_DEPTH) throw new FileFault('it is nested too deeply')
  }
  visit(
    text,
    {
      // Without a prototype, `__proto__` is a key like any other.
      onObjectBegin: () => begin(Object.create(null)),
      onArrayBegin: () => begin([]),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue: add,
      onObjectProperty(name, _offset, _length, line) {
        if (name in open[open.length - 1]) throw new FileFault(`line ${line + 1}: ${quoted(name)} is given twice`)
        key = name
      },
      onError(code, offset, length, line) {
        const cause = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase()
        const place = length > 0 ? `at ${quoted(text.slice(offset, offset + length))}` : 'at the end'
        throw new FileFault(`line ${line + 1} is not valid JSON: ${cause} ${place}`)
      },
    },
    { allowTrailingComma: true },
  )
  return root[0]
}
