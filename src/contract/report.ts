import type { BlurEstimate } from './estimate'
import type { Method } from './methods'
import type { ResolvedSettings, Shot } from './settings'

export type RunStatus = 'converged' | 'max-iterations' | 'diverged' | 'stalled' | 'cancelled'

export type WarningKind = 'rose' | 'above-start' | 'diverged' | 'stalled' | 'ell-below-l' | 'start-optimal'

export interface Warning {
  kind: WarningKind
  /** Where it first happened. */
  iteration: number
  /** Counted from 1, as in F₁. */
  objective: number
  /** How many repeats are folded into this one. */
  count: number
  message: string
}

export interface Scores {
  /** In dB, at most 150 (identical images). */
  psnr: number
  ssim: number
}

/** What one run of the solver records. Entry k of `objectives` and `weights` belongs to x^k. */
export interface Trace {
  objectives: number[][]
  /** The subproblem's dual weight on F₁ that gave each candidate; entry 0 is 1 / m. */
  weights: number[]
  /** The entries whose candidate was turned down. */
  rejectedAt: number[]
  /** The entries where a later pass, with objectives of its own, starts. */
  passStarts: number[]
  /**
   * The objectives on the way to x⁰, if a head start led there: entry 0 is at the observed image, and entry k after k of
   * its steps. `objectives[0]` comes next. These steps are not the method's, so they may rise, and raise no warning.
   */
  headStart?: number[][]
}

export interface Run extends Trace {
  method: Method
  status: RunStatus
  iterations: number
  rejected: number
  /** The solver's time alone. */
  seconds: number
  warnings: Warning[]
  /** Against the sharp image, where one is known. */
  psnr?: number
  ssim?: number
}

export const MISFIT_NOTE =
  'The picture shows no trace of this kernel, so its blur is probably another one; try having it found.'

export const leftOutNotes = ({ image, leftOut }: Shot): string[] =>
  leftOut ? [`The shot ${image.replace(/.*[/\\]/, '')} was left out: ${leftOut}.`] : []

export interface Report {
  formatVersion: 1
  settings: ResolvedSettings
  /** The image was solved in this many overlapping tiles, and the objectives are sums over them. */
  tiles: number
  /** The blur had left no finer detail, so the picture was solved at half its size and enlarged. */
  halfSize?: true
  /** Scores of the observed image, where a sharp one is known. */
  observed?: Scores
  /** Present when the kernel was estimated. */
  estimate?: BlurEstimate
  /** The kernel that was given does the picture harm. */
  misfit?: true
  /** Things the user should know that concern no single run, such as a doubtful kernel. */
  notes: string[]
  runs: Run[]
}
