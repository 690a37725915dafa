import { contourDash } from '../../../contract/lab/notation'
import type { Contours, CustomPoint, CustomRun } from '../../../contract/lab/reports'
import { methodStyle, type Series } from '../../chart/series'
import type { NamedChart } from '../../comparison/comparison-charts'
import { endSeries } from './paper-charts'

const pointOf = ([x, y]: number[]): Series['points'][number] => ({ x, y })

function plane({ view: { lower, upper }, lines, edges }: Contours): Omit<NamedChart, 'title' | 'fileName' | 'series'> {
  return {
    xLabel: 'x₁',
    yLabel: 'x₂',
    range: { x: [lower[0], upper[0]], y: [lower[1], upper[1]] },
    backdrop: [
      ...lines.map((rings, objective) => ({ color: '--text-muted', dash: contourDash(objective), lines: rings })),
      { color: '--danger', lines: edges },
    ],
  }
}

/** Each method's path up to the iteration, and after those four series, where each is then and where all began. */
export function pathsChart(runs: CustomRun[], contours: Contours, iteration: number): NamedChart {
  const paths = runs.map(({ method, path = [] }) => ({
    ...methodStyle(method),
    points: path.slice(0, iteration + 1).map(pointOf),
  }))
  const heads = paths.map((path): Series => ({
    ...path,
    label: `${path.label}, last`,
    draw: 'points',
    points: path.points.slice(-1),
  }))
  const start: Series = { label: 'Start', color: '--text', draw: 'points', points: paths[0].points.slice(0, 1) }
  return {
    title: 'Paths over the contours',
    fileName: 'paths',
    series: [...paths, ...heads, start],
    ...plane(contours),
  }
}

export function endsChart(all: CustomPoint[], contours: Contours): NamedChart {
  const series = endSeries(
    all,
    ({ x }) => x[0],
    ({ x }) => x[1],
  )
  return { title: 'Where the runs ended', fileName: 'pareto-set', series, ...plane(contours) }
}
