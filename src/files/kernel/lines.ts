import { FileFault } from '../faults'

export interface Line {
  /** In the file, from 1. */
  number: number
  text: string
}

/** A spreadsheet's #N/A or #DIV/0! is a cell, and must not hide the rest of its line. */
const COMMENT = /(^"?|\s)(#(?!N\/A|[A-Z/0]{3,5}[!?])|%|\/\/|```).*/
/** Up to the bracket that opens a matrix, as in `k = np.array([[1, 2], [3, 4]])` or `k = [1 2; 3 4]`. */
const MATRIX_START = /^(?:\w+ *= *)?(?:[\w.]+\()?\[(?= *(?:$|\[|[-+]?\.?\d))/
const MOST_LINE_LENGTH = 60_000

/** The lines that hold something besides a comment. A matrix in brackets gives a line for each of its rows. */
export function linesOf(text: string): Line[] {
  const lines = text.split(/\r\n|[\r\n\u0085\u2028]/).flatMap((raw, index) => {
    const content = raw
      .replace(/[^\S\t]/g, ' ')
      .replace(/[\u200b-\u200f]/g, '')
      .replaceAll('\u2212', '-')
      .replace(COMMENT, '')
    return /[^\s,;"]/.test(content) ? { number: index + 1, text: content } : []
  })
  const start = lines.findIndex((line) => MATRIX_START.test(line.text.trim()))
  const rows = start < 0 ? lines : rowsInBrackets(lines.slice(start))
  const long = rows.find((row) => row.text.length > MOST_LINE_LENGTH)
  if (long) throw new FileFault(`line ${long.number} is too long for a row of a kernel`)
  return rows
}

/** In nested brackets only a bracket ends a row, since NumPy wraps long ones; in MATLAB's, a semicolon or a line does. */
function rowsInBrackets(lines: Line[]): Line[] {
  const rows: Line[] = []
  let [depth, row] = [0, '']
  for (const [index, { number, text }] of lines.entries()) {
    const endRow = (): void => {
      if (/[^\s,]/.test(row)) rows.push({ number, text: row.replace(/\s*,\s*|\s+/g, ' ') })
      row = ''
    }
    for (const piece of text.slice(index === 0 ? text.indexOf('[') : 0).split(/([[\];])/)) {
      if (!['[', ']', ';'].includes(piece)) row += ` ${piece}`
      else endRow()
      if (piece === '[') depth++
      if (piece === ']' && --depth === 0) {
        const further = lines.slice(index + 1)
        // Each line may be a row in brackets of its own.
        if (further.length > 0 && further[0].text.trim().startsWith('[')) break
        if (further.some((line) => /\d/.test(line.text)))
          throw new FileFault(`line ${further[0].number} follows the matrix`)
        return rows
      }
    }
    if (depth === 1) endRow()
  }
  throw new FileFault(`the bracket on line ${lines[0].number} is never closed`)
}
