import type { Method } from '../methods'
import type { Rect } from '../raster'
import type { Report, Run, RunStatus } from '../report'
import type { Box, CustomProblem } from './custom'
import type { Comparison, PaperProblem } from './experiments'
import type { MapCell, MapOptions, PaperOptions } from './options'
import type { Outcome } from './outcome'

/** Where one method ended from one start. */
export interface ParetoPoint {
  method: Method
  /** Counted from 1. */
  start: number
  status: RunStatus
  iterations: number
  seconds: number
  objectives: number[]
}

/** Over all starts. The spreads are sample standard deviations. */
export interface StartsSummary {
  method: Method
  /** How many runs met the tolerance. */
  converged: number
  meanIterations: number
  sdIterations: number
  meanSeconds: number
  sdSeconds: number
}

export interface MethodSummary extends StartsSummary {
  /** The paper's table. */
  paper: { meanIterations: number; meanSeconds: number }
}

export interface PaperReport {
  formatVersion: 1
  experiment: PaperProblem
  settings: PaperOptions
  summary: MethodSummary[]
  points: ParetoPoint[]
  /** The four methods from `settings.start`. */
  runs: Run[]
}

export interface CustomRun extends Run {
  outcome: Outcome
  /** ℓ at the end. */
  ell: number
  /** The last iterate; of a run that diverged, the best. */
  x: number[]
  /** Every iterate, if there are two variables. */
  path?: Line
}

export type CustomPoint = ParetoPoint & Pick<CustomRun, 'outcome' | 'x'>

export interface CustomSummary extends StartsSummary {
  /** How many runs ended in each way. */
  outcomes: Partial<Record<Outcome, number>>
}

export interface CustomReport {
  formatVersion: 1
  experiment: 'custom'
  settings: CustomProblem
  /** An estimate of L: the largest curvature at the first starts. */
  lipschitz: number
  notes: string[]
  summary: CustomSummary[]
  points: CustomPoint[]
  /** The four methods from `settings.start`. */
  runs: CustomRun[]
  /** The same at each ℓ of the sweep, with only their last objectives. */
  sweep: CustomRun[]
}

/** Points (x1, x2), joined in order. */
export type Line = number[][]

export interface Contours {
  view: Box
  /** Per objective. */
  lines: Line[][]
  /** The bounds that are in sight. */
  edges: Line[]
}

/** The four methods from one start and, for two variables, the ground that they cross. */
export interface CustomTraces {
  runs: CustomRun[]
  contours?: Contours
}

export interface CustomResult extends Pick<CustomTraces, 'contours'> {
  report: CustomReport
}

export interface ImageReport extends Report {
  /** The part of the image that was used. */
  crop: Rect
}

export interface ComparisonReport extends ImageReport {
  experiment: Comparison
  /** What these runs show, in sentences made from their numbers. */
  findings: string[]
}

export interface MapRun extends Run, MapCell {
  outcome: Outcome
}

export interface MapReport extends ImageReport {
  experiment: 'stability-map'
  map: MapOptions
  runs: MapRun[]
}

export interface ParetoRun extends Run {
  /** F₁'s share in the weighted sum that the run started from. */
  balance: number
}

export interface ParetoReport extends ImageReport {
  experiment: 'pareto'
  runs: ParetoRun[]
}
