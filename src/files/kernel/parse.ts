import { FileFault } from '../faults'
import { quoted } from '../text'
import { checkCommas, isNumber, rowsOf, valueOf, type Row } from './cells'
import { linesOf } from './lines'
import { checkTableSize, type Table } from './table'

/** A size, as in 9 x 9, or the common factor that MATLAB prints above a matrix. */
const NUMERIC_TITLE = /^(\d+ [x×] \d+|\S+ \*$)/
/** Not finite, a spreadsheet's error, or digits with a slip among them. */
const NEARLY_A_NUMBER = /^([-+]?(nan|inf)|#.*|[-+.\d]+(\w[-+.\d]*)?)$/i

export interface TextTable extends Table {
  /** Where it stands in the file, as in " on lines 2 to 4". */
  place: string
}

/** A table of numbers, as NumPy, MATLAB and spreadsheets save or print one; or several, if they make a stack. */
export function parseTables(text: string): TextTable[] {
  const rows = withoutLabels(rowsOf(linesOf(text)))
  const [first] = rows
  const width = first.cells.length
  for (const { number, cells } of rows) {
    const bad = cells.findIndex((cell) => !isNumber(cell) || !Number.isFinite(valueOf(cell)))
    if (bad >= 0) {
      const cause = cells[bad] === '' ? 'is empty' : `is ${quoted(cells[bad])}, not a finite number`
      throw new FileFault(`line ${number}: value ${bad + 1} ${cause}`)
    }
    if (cells.length !== width) {
      const count = `${cells.length} ${cells.length === 1 ? 'value' : 'values'}`
      throw new FileFault(`line ${number} has ${count}, but line ${first.number} has ${width}`)
    }
  }
  checkCommas(rows)
  return planesOf(rows).map(tableFrom)
}

/** A stack is squares one under the other, with a blank line or a comment between each two and nowhere else. */
function planesOf(rows: Row[]): Row[][] {
  const side = rows[0].cells.length
  const breaksBetweenSquares = rows.every(
    ({ number }, i) => i === 0 || number > rows[i - 1].number + 1 === (i % side === 0),
  )
  if (side < 3 || rows.length % side !== 0 || !breaksBetweenSquares) return [rows]
  return Array.from({ length: rows.length / side }, (_, i) => rows.slice(i * side, (i + 1) * side))
}

function tableFrom(rows: Row[]): TextTable {
  const [first, last] = [rows[0].number, rows[rows.length - 1].number]
  const size = { width: rows[0].cells.length, height: rows.length }
  checkTableSize(size)
  const values = Float64Array.from(
    rows.flatMap(({ cells }) => cells),
    valueOf,
  )
  return { ...size, values, place: first === last ? ` on line ${first}` : ` on lines ${first} to ${last}` }
}

/** Leaves out titles, column and row labels, and the empty columns left of a table. */
function withoutLabels(all: Row[]): Row[] {
  const filled = (row: Row): string[] => row.cells.filter((cell) => cell !== '')
  const sound = all.find((row) => filled(row).length > 0 && filled(row).every(isNumber))
  // A first row with a slip in it is no title: it is kept, to be refused.
  const start = all.findIndex((row) => row === sound || looksLikeData(filled(row), sound && filled(sound).length))
  if (start < 0)
    throw new FileFault(all.length === 0 ? 'it is empty: it holds no numbers' : 'it holds no row of numbers')

  let rows = all.slice(start)
  let heading = all[start - 1]
  if (isColumnNumbers(rows)) [heading, ...rows] = rows
  const hasRowNumbers = heading?.cells[0] === '' && counts(rows.map(({ cells }) => cells[0]))
  const skipped = hasRowNumbers
    ? 1
    : rows.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), Infinity)
  return rows.map(({ number, cells }) => ({ number, cells: cells.slice(Math.max(0, skipped)) }))
}

/** At least half numbers, and either as wide as the table or starting with a number as few titles do. */
function looksLikeData(cells: string[], width = cells.length): boolean {
  const numbers = cells.filter((cell) => isNumber(cell) || NEARLY_A_NUMBER.test(cell))
  const wordFirst = /^\p{L}{2}/u.test(cells[0]) && numbers[0] !== cells[0]
  if (numbers.length === 0 || 2 * numbers.length < cells.length + (wordFirst ? 1 : 0)) return false
  return cells.length === width || (isNumber(cells[0]) && !NUMERIC_TITLE.test(cells.join(' ')))
}

/** 0, 1, 2, … or 1, 2, 3, … */
function counts(cells: string[]): boolean {
  return [0, 1].some((from) => cells.every((cell, i) => cell === String(from + i)))
}

/** The row that pandas writes above a table. It is told from data by its empty corner, or by fractions below it. */
function isColumnNumbers([first, ...rest]: Row[]): boolean {
  if (rest.length === 0) return false
  if (first.cells[0] === '') return counts(first.cells.slice(1)) && rest.every(({ cells }) => cells[0] !== '')
  if (first.cells.length < 3 || first.cells[0] !== '0' || !counts(first.cells)) return false
  if (rest.every(({ cells }) => cells.every((cell) => /[.,e]/i.test(cell)))) return true
  if (rest.length !== first.cells.length) return false
  throw new FileFault(`line ${first.number} may be column numbers or values; remove it, or write its 0 as 0.0`)
}
