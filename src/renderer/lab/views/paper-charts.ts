import { finalValues } from '../../../contract/lab/outcome'
import type { ParetoPoint } from '../../../contract/lab/reports'
import { METHODS } from '../../../contract/methods'
import type { Run } from '../../../contract/report'
import { methodStyle, objectiveName, traceSeries, type Series } from '../../chart/series'
import type { NamedChart } from './comparison-charts'

/** The front of three objectives, seen along each axis. */
const PLANES = [
  [0, 1],
  [0, 2],
  [1, 2],
]

/** Point i of each series belongs to start i + 1. */
export function paretoCharts(all: ParetoPoint[], start: number): NamedChart[] {
  return PLANES.map(([across, up]) => {
    const series = METHODS.map((method): Series => {
      const own = all.filter((point) => point.method === method)
      const points = own.map(({ objectives }) => ({ x: objectives[across], y: objectives[up] }))
      return { ...methodStyle(method), draw: 'points', points }
    })
    const [xLabel, yLabel] = [objectiveName(across), objectiveName(up)]
    return {
      title: `${yLabel} against ${xLabel}`,
      fileName: `pareto-${across + 1}-${up + 1}`,
      cursor: series[METHODS.indexOf('weak')].points[start - 1]?.x,
      series,
      xLabel,
      yLabel,
    }
  })
}

/** As in the paper, x* is the run's own last iterate. */
export function distanceCharts(runs: Run[]): NamedChart[] {
  return finalValues(runs[0]).map((_, objective) => {
    const series = runs.map((run) => {
      const line = traceSeries(run.method, run, objective)
      const last = finalValues(run)[objective]
      return { ...line, points: line.points.map(({ x, y }) => ({ x, y: Math.abs(y - last) })) }
    })
    const name = objectiveName(objective)
    const title = `|${name}(xᵏ) − ${name}(x*)|`
    return { title, fileName: `distance-${objective + 1}`, series, xLabel: 'Iteration', logY: true }
  })
}
