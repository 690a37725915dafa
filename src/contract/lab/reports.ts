import type { Method } from '../methods'
import type { Rect } from '../raster'
import type { Report, Run, RunStatus } from '../report'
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
export interface MethodSummary {
  method: Method
  /** How many runs met the tolerance. */
  converged: number
  meanIterations: number
  sdIterations: number
  meanSeconds: number
  sdSeconds: number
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
