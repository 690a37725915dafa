import { METHOD_NAMES, type Method } from '../../contract/methods'
import type { Trace } from '../../contract/report'

/** A method's trace so far. */
export interface LiveRun extends Trace {
  method: Method
}

export type Marker = 'circle' | 'triangle' | 'rect' | 'rectRot'

export interface Series {
  label: string
  /** A theme variable such as `--accent`, or a colour. */
  color: string
  points: { x: number; y: number }[]
  dash?: number[]
  marker?: Marker
  /** A line by default. */
  draw?: 'line' | 'points' | 'both'
  /** Indices of the points to mark with a cross: rejected steps. */
  marks?: number[]
  /** Indices of the points that are not joined to the one before: a pass has objectives of its own. */
  breaks?: number[]
  /** So many points come before the method's own first: a head start. */
  leadIn?: number
}

/** Dashes and markers repeat what colour says, for those who cannot tell the colours apart. */
const STYLES: Record<Method, { dash: number[]; marker: Marker }> = {
  pgm: { dash: [2, 3], marker: 'rect' },
  fista: { dash: [7, 3], marker: 'triangle' },
  weak: { dash: [], marker: 'circle' },
  strong: { dash: [9, 3, 2, 3], marker: 'rectRot' },
}

export function methodStyle(method: Method): Omit<Series, 'points'> {
  return { label: METHOD_NAMES[method], color: `--series-${method}`, ...STYLES[method] }
}

/** One objective of a run against the iteration; `objective` counts from 0. A head start's steps are counted too. */
export function traceSeries(method: Method, trace: Trace, objective: number): Series {
  const { headStart = [], objectives, rejectedAt, passStarts } = trace
  const leadIn = headStart.length
  const points = [...headStart, ...objectives].map((values, index) => ({ x: index, y: values[objective] }))
  const indices = (iterations: number[]): number[] => iterations.map((iteration) => iteration + leadIn)
  return { ...methodStyle(method), points, leadIn, marks: indices(rejectedAt), breaks: indices(passStarts) }
}

/** F₁ for 0. */
export function objectiveName(objective: number): string {
  return `F${[...String(objective + 1)].map((digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)]).join('')}`
}
