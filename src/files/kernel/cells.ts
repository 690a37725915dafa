import { FileFault } from '../faults'
import { quoted } from '../text'
import type { Line } from './lines'

export interface Row {
  /** Its line in the file. */
  number: number
  cells: string[]
}

/** With a decimal point or comma. Fortran writes its exponent with a D. */
const NUMBER = /^[-+]?(\d+([.,]\d*)?|[.,]\d+)([ed][-+]?\d+)?$/i
/** 1,234 is over a thousand in English and a little over one in German. */
const GROUPED = /^[-+]?[1-9]\d{0,2},\d{3}$/

export const isNumber = (cell: string): boolean => NUMBER.test(cell)

export const valueOf = (cell: string): number => Number(cell.replace(',', '.').replace(/d/i, 'e'))

/** Splits the lines at the separator that those of them which hold only numbers use. */
export function rowsOf(lines: Line[]): Row[] {
  const numeric = lines.filter(({ text }) => /^[-+.,;|"\s\ded]*$/i.test(text))
  const separator = separatorOf(numeric.length > 0 ? numeric : lines)
  return lines.map(({ number, text }) => {
    const cells = split(text, separator).map((cell) =>
      cell
        .trim()
        .replace(/^"(.*)"$/, '$1')
        .trim(),
    )
    while (cells.at(-1) === '') cells.pop()
    return { number, cells }
  })
}

function split(text: string, separator: string): string[] {
  // MATLAB's rows may end in a semicolon.
  const line = separator === ';' ? text : text.replace(/; *$/, '')
  if (separator === ' ') return line.trim().split(/\s+/)
  // A separator within quotes, such as a decimal comma, separates nothing.
  const cells = ['']
  line.split('"').forEach((piece, i) => {
    const [first, ...rest] = i % 2 === 1 ? [`"${piece}"`] : piece.split(separator)
    cells[cells.length - 1] += first
    cells.push(...rest)
  })
  return cells
}

function separatorOf(lines: Line[]): string {
  const texts = lines.map(({ text }) => text.replace(/"[^"]*"/g, '0').trim())
  if (texts.some((text) => /; *\S/.test(text))) return ';'
  if (texts.some((text) => text.includes('|'))) return '|'
  const spaced = texts.map((text) => text.replace(/;$/, '').split(/\s+/))
  const isCommaCell = (cell: string): boolean => cell.includes(',') && (!isNumber(cell) || /^,|,$/.test(cell))
  if (spaced.some((cells) => cells.some(isCommaCell))) return ','
  if (spaced.every((cells) => cells.length === 1) && texts.some((text) => text.includes(','))) {
    // One comma a line: two columns of whole numbers, unless they look like one column of fractions.
    const doubtful = texts.findIndex((text) => /^-?0,\d\d|,0\d/.test(text))
    if (doubtful < 0 && !texts.every((text) => text.startsWith('0'))) return ','
    const { number, text } = lines[Math.max(0, doubtful)]
    throw new FileFault(
      `line ${number}: ${quoted(text.trim())} may be one number or two; use a decimal point or a space`,
    )
  }
  // Tabs alone keep an empty cell in sight; mixed with spaces they only align.
  const tabsAlone = texts.some((text) => text.includes('\t')) && !texts.some((text) => /\S +\S/.test(text))
  const widths = new Set(lines.map(({ text }) => text.trimEnd().split('\t').length))
  return tabsAlone && widths.size === 1 ? '\t' : ' '
}

/** Throws if the commas within numbers cannot all be decimal commas, or may as well group thousands. */
export function checkCommas(rows: Row[]): void {
  const cells = rows.flatMap(({ number, cells }) => cells.map((cell) => ({ number, cell })))
  const withComma = cells.filter(({ cell }) => cell.includes(','))
  if (withComma.length === 0) return
  const { number, cell } = withComma[0]
  if (withComma.every((found) => GROUPED.test(found.cell))) {
    throw new FileFault(`line ${number}: the comma in ${quoted(cell)} may mark decimals or thousands; save it without`)
  }
  if (cells.some((found) => found.cell.includes('.'))) {
    throw new FileFault(`line ${number}: ${quoted(cell)} has a decimal comma, but other values have a point`)
  }
}
