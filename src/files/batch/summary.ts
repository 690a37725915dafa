import { stringify } from 'csv-stringify/sync'
import type { BatchSummary } from '../../contract/batch'

const COLUMNS = [
  'input',
  'output',
  'status',
  'error',
  'kernel',
  'noise',
  'lambda',
  'iterations',
  'seconds',
  'notes',
  'finding',
  'verdict',
  'confidence',
]

export const summaryJson = (summary: BatchSummary): string => `${JSON.stringify(summary, null, 2)}\n`

/** A row per image. The byte-order mark makes Excel read UTF-8, and text that could be a formula gets a leading '. */
export function summaryCsv({ files }: BatchSummary): string {
  const rows = files.map(({ run, notes, ...file }) => ({ ...run, ...file, notes: notes.join(' ') }))
  return stringify(rows, {
    columns: COLUMNS,
    header: true,
    bom: true,
    escape_formulas: true,
    // Where the separator is a semicolon, an unquoted one would start a new cell.
    quoted_string: true,
    cast: { number: (value) => String(Number(value.toPrecision(6))) },
    record_delimiter: 'windows',
  })
}
