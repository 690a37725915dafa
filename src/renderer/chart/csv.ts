import { stringify } from 'csv-stringify/browser/esm/sync'
import type { Series } from './series'

/** A row per point. Text is kept from being read as a formula; numbers stay numbers. */
export function seriesCsv(series: Series[], xLabel: string, yLabel: string): string {
  const text = (cell: string): string => (/^[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell)
  const marked = series.some(({ marks }) => marks)
  const rows = series.flatMap(({ label, points, marks }) => {
    const rejected = new Set(marks)
    return points.map(({ x, y }, index) => [text(label), x, y, ...(marked ? [Number(rejected.has(index))] : [])])
  })
  return stringify([['series', text(xLabel), text(yLabel), ...(marked ? ['rejected'] : [])], ...rows], { bom: true })
}
