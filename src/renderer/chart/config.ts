import {
  Chart,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Tooltip,
  type ChartDataset,
  type ChartOptions,
  type Plugin,
  type Scale,
  type Tick,
} from 'chart.js'
import zoomPlugin from 'chartjs-plugin-zoom'
import { formatNumber, tickLabels } from '../controls/numbers'
import { themeColor } from '../shell/theme'
import { logTicks, roundTicks } from './log-ticks'
import type { Series } from './series'

Chart.register(LineController, LineElement, PointElement, LinearScale, LogarithmicScale, Legend, Tooltip, zoomPlugin)
Chart.defaults.font.family = 'system-ui, sans-serif'
Chart.defaults.font.size = 11

export interface ChartProps {
  title: string
  series: Series[]
  xLabel: string
  /** The axis is left unlabelled without one. */
  yLabel?: string
  logX?: boolean
  logY?: boolean
  /** Where later passes start: dashed upright lines. */
  passStarts?: number[]
  /** A solid upright line, such as a slider's iteration. */
  cursor?: number
  hideLegend?: boolean
  /** The ends of the two axes, where they should not follow the data. */
  range?: { x: [number, number]; y: [number, number] }
  /** Faint lines under the series, such as contours. A line is a list of x, y pairs. */
  backdrop?: { color: string; dash?: number[]; lines: number[][][] }[]
}

const MARKERS_PER_LINE = 6
/** In pixels. */
const CROSS_SPACING = 12

const countsSteps = ({ xLabel }: ChartProps): boolean => xLabel === 'Iteration' || xLabel === 'Step'

/** Lines take turns in showing their markers, so that each can be seen where it lies on another. */
function staggeredRadii(series: Series[], index: number): number[] {
  const longest = Math.max(...series.map(({ points }) => points.length))
  const turn = Math.max(1, Math.round(longest / (MARKERS_PER_LINE * series.length)))
  return series[index].points.map((_, at) => (at % (turn * series.length) === turn * index && at > 0 ? 4 : 0))
}

export function datasetsOf(props: ChartProps): ChartDataset<'line'>[] {
  const { series, logY } = props
  const isStaggered = series.length > 1 && countsSteps(props)
  return series.map(({ label, color, points, dash, marker, breaks, draw = 'line' }, index) => ({
    label,
    // NaN leaves a gap where a value has no place on the axis.
    data: points.map(({ x, y }) => ({ x, y: Number.isFinite(y) && (!logY || y > 0) ? y : NaN })),
    borderColor: themeColor(color),
    backgroundColor: themeColor(color),
    borderWidth: 1.75,
    borderDash: dash,
    segment: breaks?.length
      ? { borderColor: ({ p1DataIndex }) => (breaks.includes(p1DataIndex) ? 'transparent' : undefined) }
      : undefined,
    showLine: draw !== 'points',
    // A solid line lies under the dashed ones.
    order: draw === 'line' && !dash?.length ? 1 : 0,
    pointStyle: draw === 'line' && !isStaggered ? 'line' : marker,
    pointRadius: draw !== 'line' ? 3 : isStaggered ? staggeredRadii(series, index) : 0,
    pointHoverRadius: 5,
  }))
}

export function optionsOf(props: ChartProps, onZoom?: () => void): ChartOptions<'line'> {
  const color = themeColor('--text-muted')
  const onlyLines = props.series.every(({ draw = 'line' }) => draw === 'line')
  const axis = (label: string | undefined, log: boolean | undefined, precision?: number): object => ({
    type: log ? ('logarithmic' as const) : ('linear' as const),
    title: { display: !!label, text: label, color, padding: 0 },
    grid: { color: themeColor('--border'), tickLength: 4 },
    border: { display: false },
    afterBuildTicks(scale: Scale) {
      if (log) scale.ticks = logTicks(scale.min, scale.max).map((value) => ({ value }))
      else if (precision === 0) scale.ticks = roundTicks(scale.min, scale.max, 1).map((value) => ({ value }))
    },
    ticks: {
      color,
      precision,
      maxTicksLimit: 7,
      // An end that is no round number would print over its neighbour.
      includeBounds: false,
      maxRotation: 0,
      callback: (_value: unknown, index: number, ticks: Tick[]) => tickLabels(ticks.map(({ value }) => value))[index],
    },
  })
  const ends = (name: 'x' | 'y'): object =>
    props.range ? { min: props.range[name][0], max: props.range[name][1] } : {}
  return {
    animation: false,
    maintainAspectRatio: false,
    interaction: { mode: 'nearest', intersect: false },
    scales: {
      x: {
        ...axis(props.xLabel, props.logX, countsSteps(props) ? 0 : undefined),
        bounds: onlyLines ? 'data' : 'ticks',
        ...ends('x'),
      },
      y: { ...axis(props.yLabel, props.logY), ...ends('y') },
    },
    plugins: {
      legend: {
        display: !props.hideLegend,
        labels: {
          color,
          usePointStyle: true,
          pointStyleWidth: props.series.length === 1 && onlyLines ? 22 : undefined,
          boxHeight: 7,
          padding: 8,
        },
      },
      tooltip: {
        callbacks: {
          title: ([item]) => `${props.xLabel} ${formatNumber(item.parsed.x ?? NaN, 6)}`,
          label: (item) => `${item.dataset.label}: ${formatNumber(item.parsed.y ?? NaN, 6)}`,
        },
      },
      zoom: {
        zoom: { drag: { enabled: true, threshold: 6 }, wheel: { enabled: true, modifierKey: 'ctrl' }, onZoom },
        pan: { enabled: true, modifierKey: 'shift', onPan: onZoom },
      },
    },
  } as ChartOptions<'line'>
}

/** Draws the backdrop, a shade over what follows a head start, pass starts, the cursor, and rejected steps. */
export function annotations(props: ChartProps): Plugin<'line'> {
  return {
    id: 'annotations',
    beforeDatasetsDraw({ ctx, chartArea: area, scales: { x, y } }) {
      ctx.save()
      ctx.clip(new Path2D(`M${area.left} ${area.top}H${area.right}V${area.bottom}H${area.left}z`))
      const leadIn = props.series.find((line) => line.leadIn)?.leadIn
      if (leadIn) {
        Object.assign(ctx, { fillStyle: themeColor('--accent'), globalAlpha: 0.16 })
        ctx.fillRect(x.getPixelForValue(leadIn), area.top, area.right - x.getPixelForValue(leadIn), area.height)
      }
      const at = ([u, v]: number[]): string => `${x.getPixelForValue(u)} ${y.getPixelForValue(v)}`
      for (const { color, dash = [], lines } of props.backdrop ?? []) {
        Object.assign(ctx, { strokeStyle: themeColor(color), globalAlpha: 0.45, lineWidth: 1 })
        ctx.setLineDash(dash)
        ctx.stroke(new Path2D(lines.map((line) => `M${line.map(at).join('L')}`).join('')))
      }
      ctx.restore()
    },
    afterDatasetsDraw(chart) {
      const { ctx, chartArea: area } = chart
      const stroke = (path: string, color: string, dash: number[] = []): void => {
        ctx.strokeStyle = themeColor(color)
        ctx.setLineDash(dash)
        ctx.stroke(new Path2D(path))
      }
      const upright = (x: number): string => `M${chart.scales.x.getPixelForValue(x)} ${area.top}V${area.bottom}`
      ctx.save()
      ctx.clip(new Path2D(`M${area.left} 0H${area.right}V${area.bottom + 4}H${area.left}z`))
      ctx.lineWidth = 1
      stroke((props.passStarts ?? []).map(upright).join(''), '--text-muted', [4, 4])
      if (props.cursor !== undefined) stroke(upright(props.cursor), '--text')
      props.series.forEach(({ marks = [], color }, index) => {
        if (!chart.data.datasets[index] || !chart.isDatasetVisible(index)) return
        const drawn = chart.getDatasetMeta(index).data
        const inside = marks.map((mark) => drawn[mark]).filter((point) => point?.y >= area.top - 1)
        // A long row of crosses would hide the lines under it.
        const spaced: typeof inside = []
        for (const point of inside) if (point.x - (spaced.at(-1)?.x ?? -Infinity) >= CROSS_SPACING) spaced.push(point)
        stroke(spaced.map(({ x, y }) => `M${x - 3} ${y - 3}l6 6m0 -6l-6 6`).join(''), color)
      })
      ctx.restore()
    },
  }
}
