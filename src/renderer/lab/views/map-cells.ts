import type { MapCell, MapOptions } from '../../../contract/lab/options'
import { finalValues, OUTCOMES } from '../../../contract/lab/outcome'
import type { MapRun } from '../../../contract/lab/reports'
import { METHODS, type Method } from '../../../contract/methods'

export type MapAxes = Omit<MapOptions, 'size'>

export interface ShownCell extends MapCell {
  /** Absent until it is computed. */
  run?: MapRun
  /** The outcome's sign, and how far F₁ ended above the lowest on the map, or where the run blew up. */
  text: string
}

export interface MethodGrid {
  method: Method
  rows: ShownCell[][]
}

function textOf(run: MapRun, lowest: number): string {
  const { sign } = OUTCOMES[run.outcome]
  if (run.outcome === 'diverged') return `${sign} at ${run.iterations}`
  const ratio = finalValues(run)[0] / lowest
  if (!Number.isFinite(ratio)) return sign
  if (ratio >= 2) return `${sign} ${Number(ratio.toPrecision(2))}×`
  return `${sign} ${(100 * (ratio - 1)).toFixed(ratio < 1.1 ? 1 : 0)}%`
}

export function gridsOf({ ellRatios, rows }: MapAxes, runs: MapRun[]): MethodGrid[] {
  const lowest = Math.min(...runs.map((run) => finalValues(run)[0]))
  const cellAt = (method: Method, row: number, ellRatio: number): ShownCell => {
    const run = runs.find((other) => other.method === method && other.row === row && other.ellRatio === ellRatio)
    return { row, ellRatio, run, text: run ? textOf(run, lowest) : '' }
  }
  return METHODS.map((method) => ({
    method,
    rows: rows.map((row) => ellRatios.map((ellRatio) => cellAt(method, row, ellRatio))),
  }))
}
