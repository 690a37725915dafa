import { stringify } from 'csv-stringify/browser/esm/sync'
import { SWEEPS } from '../../../contract/lab/options'
import { finalValues, OUTCOMES, type Outcome } from '../../../contract/lab/outcome'
import type { MapRun } from '../../../contract/lab/reports'
import { METHOD_NAMES } from '../../../contract/methods'
import { saveExport } from '../../choosing/choose'
import { themeColor } from '../../shell/theme'
import type { MapAxes, MethodGrid } from './map-cells'
import { OUTCOME_COLOURS } from '../../comparison/outcome-style'

/** In CSS pixels; the file has twice as many. */
const CELL = { width: 76, height: 36 }
const LEGEND_ENTRY = 120

export function saveMapCsv({ sweep }: MapAxes, runs: MapRun[]): Promise<void> {
  const header = ['method', 'ellRatio', SWEEPS[sweep].setting, 'outcome', 'iterations', 'rejected', 'F1', 'F2']
  const rows = runs.map((run) => {
    const [first, second] = finalValues(run)
    return [run.method, run.ellRatio, run.row, run.outcome, run.iterations, run.rejected, first, second]
  })
  return saveExport('stability-map.csv', stringify([header, ...rows], { bom: true }))
}

/** The four grids, two by two, above their legend. */
export async function saveMapPng({ sweep, ellRatios, rows }: MapAxes, grids: MethodGrid[]): Promise<void> {
  const outcomes = Object.keys(OUTCOMES) as Outcome[]
  const panel = { width: (ellRatios.length + 1.5) * CELL.width, height: (rows.length + 2.5) * CELL.height }
  const width = Math.max(2 * panel.width, outcomes.length * LEGEND_ENTRY + 2 * CELL.width)
  const height = 2 * panel.height + 2.5 * CELL.height
  const canvas = Object.assign(document.createElement('canvas'), { width: 2 * width, height: 2 * height })
  const context = canvas.getContext('2d')!
  context.scale(2, 2)
  Object.assign(context, { font: '13px system-ui, sans-serif', textAlign: 'center', textBaseline: 'middle' })
  context.fillStyle = themeColor('--surface')
  context.fillRect(0, 0, width, height)

  function box(text: string, x: number, y: number, outcome?: Outcome, span = CELL.width): void {
    const { fill, ink } = outcome ? OUTCOME_COLOURS[outcome] : { fill: '--surface', ink: '--text' }
    context.fillStyle = themeColor(fill)
    context.fillRect(x + 1, y + 1, span - 2, CELL.height - 2)
    context.fillStyle = themeColor(ink)
    context.fillText(text, x + span / 2, y + CELL.height / 2)
  }

  grids.forEach((grid, index) => {
    const left = (index % 2) * panel.width + CELL.width
    const top = Math.floor(index / 2) * panel.height + 2 * CELL.height
    box(METHOD_NAMES[grid.method], left, top - 1.8 * CELL.height, undefined, ellRatios.length * CELL.width)
    ellRatios.forEach((ratio, column) => box(String(ratio), left + column * CELL.width, top - CELL.height))
    grid.rows.forEach((cells, row) => {
      const y = top + row * CELL.height
      box(String(rows[row]), left - CELL.width, y)
      cells.forEach(({ text, run }, column) => box(text, left + column * CELL.width, y, run?.outcome))
    })
  })
  outcomes.forEach((outcome, index) => {
    const { sign, label } = OUTCOMES[outcome]
    box(`${sign} ${label}`, CELL.width + index * LEGEND_ENTRY, 2 * panel.height, outcome, LEGEND_ENTRY)
  })
  const caption = `Columns: ℓ / L. Rows: ${SWEEPS[sweep].label}. Figures: the last F₁ above the lowest on the map.`
  box(caption, 0, 2 * panel.height + 1.2 * CELL.height, undefined, width)

  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve))
  if (blob) await saveExport('stability-map.png', blob)
}
