import type { ChartProps } from '../chart/config'
import { methodStyle, objectiveName, traceSeries, type LiveRun, type Series } from '../chart/series'

export type ChartSet = 'objectives' | 'gaps' | 'path'
export type NamedChart = ChartProps & { fileName: string }

const ITERATION = 'Iteration'

/** Otherwise a logarithmic axis would leave values out. */
const isPositive = (runs: LiveRun[], objective: number): boolean =>
  runs.every(({ objectives }) => objectives.every((values) => values[objective] > 0))

function objectiveChart(runs: LiveRun[], objective: number): NamedChart {
  const series = runs.map((run) => traceSeries(run.method, run, objective))
  const title = `Objective ${objectiveName(objective)}`
  return { title, fileName: `objective-${objective + 1}`, series, xLabel: ITERATION, logY: isPositive(runs, objective) }
}

/** Measured from the lowest value of any run, small swings near the end fill a logarithmic axis. */
function gapChart(runs: LiveRun[], objective: number): NamedChart {
  const { series, ...chart } = objectiveChart(runs, objective)
  const lowest = series.flatMap(({ points }) => points).reduce((least, { y }) => Math.min(least, y), Infinity)
  return {
    ...chart,
    title: `${objectiveName(objective)} above its lowest`,
    logY: true,
    fileName: `gap-${objective + 1}`,
    series: series.map((line) => ({ ...line, points: line.points.map(({ x, y }) => ({ x, y: y - lowest })) })),
  }
}

function pathChart(runs: LiveRun[]): NamedChart {
  const pathOf = ({ method, objectives }: LiveRun): Series => ({
    ...methodStyle(method),
    points: objectives.map(([x, y]) => ({ x, y })),
  })
  const axes = { xLabel: 'F₁', yLabel: 'F₂', logX: isPositive(runs, 0), logY: isPositive(runs, 1) }
  return { title: 'Path in the (F₁, F₂) plane', fileName: 'path', series: runs.map(pathOf), ...axes }
}

function weightChart(runs: LiveRun[]): NamedChart {
  // Entry 0 comes from no subproblem.
  const weightsOf = ({ method, weights }: LiveRun): Series => ({
    ...methodStyle(method),
    points: weights.map((y, x) => ({ x, y })).slice(1),
  })
  return { title: 'Dual weight on F₁', fileName: 'dual-weight', series: runs.map(weightsOf), xLabel: ITERATION }
}

export function objectiveCount(runs: LiveRun[]): number {
  return Math.max(0, ...runs.map(({ objectives }) => objectives[0]?.length ?? 0))
}

/** The sets that these runs have, by their names. */
export function chartSetsOf(runs: LiveRun[]): Partial<Record<ChartSet, string>> {
  return { objectives: 'Objectives', gaps: 'Close-up', ...(objectiveCount(runs) === 2 && { path: 'Path and weight' }) }
}

export function chartsOf(set: ChartSet, runs: LiveRun[]): NamedChart[] {
  if (set === 'path') return [pathChart(runs), weightChart(runs)]
  const chartOf = set === 'gaps' ? gapChart : objectiveChart
  return Array.from({ length: objectiveCount(runs) }, (_, objective) => chartOf(runs, objective))
}

export const isOverIterations = ({ xLabel }: NamedChart): boolean => xLabel === ITERATION
