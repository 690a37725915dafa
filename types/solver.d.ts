/** A convex function with a continuous gradient. Neither method may change or keep `x`. */
export interface SmoothFunction {
  value(x: Float64Array): number
  /** Writes ∇f(x) to `out`, which arrives as zeros, or returns it as an array. */
  gradient(x: Float64Array, out: Float64Array): unknown
}

/** The convex terms g_i that need not be smooth. */
export interface OwnPenalty {
  /** One number if all objectives have the same g, or one for each. Infinity outside a constraint. */
  value(x: Float64Array): number | ArrayLike<number>
  /**
   * Writes argmin_z step · Σ_i weights[i] · g_i(z) + ½‖z − v‖² to `out`, or returns it as an array. The weights sum to
   * 1, so with one g for all objectives this is the usual prox of step · g.
   */
  prox(v: Float64Array, step: number, out: Float64Array, weights: Float64Array): unknown
}

/** Minimise F_i = f_i + g_i for i = 1…m, in the Pareto sense. */
export interface MinimiseProblem {
  /** The f_i: one or more. */
  objectives: readonly SmoothFunction[]
  /** g_i(x) = l1[i] · ‖x‖₁: one weight for all objectives, or one for each. */
  l1?: number | ArrayLike<number>
  /** One bound for all variables, or one for each. */
  lower?: number | ArrayLike<number>
  upper?: number | ArrayLike<number>
  /** In place of `l1`, `lower` and `upper`. */
  penalty?: OwnPenalty
  /** L, the largest Lipschitz constant of the gradients. Without it, ℓ is found by backtracking. */
  lipschitz?: number
}

export type Method = 'pgm' | 'fista' | 'weak' | 'strong'

export interface MinimiseOptions {
  /** `weak` (Weak-MFISTA) by default. */
  method?: Method
  /**
   * A number is the paper's stop: no entry of the step z − y reaches it. With 0 a run goes to the cap. By default the
   * stop is on ℓ·(z − y), which a short step length does not shrink.
   */
  tolerance?: number | 'auto'
  /** The cap; 10,000 by default. */
  iterations?: number
  /** ℓ / L, where 1/ℓ is the step length; 1 by default. Without L it scales the ℓ that backtracking starts from. */
  ellRatio?: number
  /** Double ℓ until the step is safe. By default, only without L. */
  backtracking?: boolean
  /** Called with a copy of each iterate, from iteration 0. Returning false ends the run as `cancelled`. */
  onIterate?(x: number[], objectives: number[], iteration: number): unknown
}

export type Status = 'converged' | 'max-iterations' | 'diverged' | 'stalled' | 'cancelled'

export interface Warning {
  kind:
    | 'rose'
    | 'above-start'
    | 'diverged'
    | 'stalled'
    | 'ell-below-l'
    | 'start-optimal'
    | 'wrong-gradient'
    | 'not-converged'
  /** Where it first happened. */
  iteration: number
  /** Counted from 1, as in F₁. */
  objective: number
  /** How often it happened. */
  count: number
  message: string
}

export interface Minimum {
  /** The last iterate; of a run that diverged, the best. */
  x: number[]
  status: Status
  /** F_i(x) */
  objectives: number[]
  warnings: Warning[]
  iterations: number
  /** ℓ at the end. */
  ell: number
  trace: {
    /** Entry k is F(x^k). */
    objectives: number[][]
    /** The subproblem's dual weight on F₁ at each iteration. */
    weights: number[]
    /** The iterations whose step was rejected. */
    rejectedAt: number[]
  }
}

/** Finds a weakly Pareto optimal point. `start` is not changed. Bad input throws an error that names it. */
export function minimise(problem: MinimiseProblem, start: ArrayLike<number>, options?: MinimiseOptions): Minimum
