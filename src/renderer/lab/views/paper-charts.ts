import { finalValues } from '../../../contract/lab/outcome'
import type { ParetoPoint } from '../../../contract/lab/reports'
import { METHODS } from '../../../contract/methods'
import type { Run } from '../../../contract/report'
import { methodStyle, objectiveName, traceSeries, type Series } from '../../chart/series'
import type { NamedChart } from '../../comparison/comparison-charts'

type Axis = [label: string, of: (point: ParetoPoint) => number]

/** Three objectives are seen along each axis; more, each against the first; one, against its start. */
function planesOf(count: number): [fileName: string, across: Axis, up: Axis][] {
  const axis = (index: number): Axis => [objectiveName(index), ({ objectives }) => objectives[index]]
  if (count === 1) return [['minima', ['Start', ({ start }) => start], axis(0)]]
  const pairs = Array.from({ length: count - 1 }, (_, index) => [0, index + 1]).concat(count === 3 ? [[1, 2]] : [])
  return pairs.map(([across, up]) => [`pareto-${across + 1}-${up + 1}`, axis(across), axis(up)])
}

/** Point i of each series belongs to start i + 1. A run that diverged leaves a gap. */
export function endSeries<P extends ParetoPoint>(all: P[], across: (point: P) => number, up: typeof across): Series[] {
  return METHODS.map((method) => {
    const own = all.filter((point) => point.method === method)
    const points = own.map((end) => (end.status === 'diverged' ? { x: NaN, y: NaN } : { x: across(end), y: up(end) }))
    return { ...methodStyle(method), draw: 'points', points }
  })
}

export function paretoCharts(all: ParetoPoint[], start: number): NamedChart[] {
  return planesOf(all[0].objectives.length).map(([fileName, [xLabel, across], [yLabel, up]]) => {
    const series = endSeries(all, across, up)
    const cursor = series[METHODS.indexOf('weak')].points[start - 1]?.x
    return { title: `${yLabel} against ${xLabel}`, fileName, cursor, series, xLabel, yLabel }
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
