/**
 * Minimise F_i = f_i + g_i for i = 1…m, with f_i convex and smooth and g_i convex.
 * A point is opaque to the solver. It may carry linear images of itself (Bx, say): `smooth` computes them, and
 * `interpolate` keeps them true, so that the extrapolated point costs no operator.
 */
export interface Problem<Point> {
  /** m */
  readonly objectiveCount: number
  /** L, the largest Lipschitz constant of the ∇f_i; undefined where there is none. */
  readonly lipschitz: number | undefined
  /** The spacing near 1 of the numbers in a point. */
  readonly epsilon: number

  createPoint(): Point
  copy(target: Point, source: Point): void
  /** target = from + share · (to − from) */
  interpolate(target: Point, from: Point, share: number, to: Point): void

  /** Writes f_i(point). */
  smooth(point: Point, values: Float64Array): void
  /** Writes g_i(point). */
  nonsmooth(point: Point, values: Float64Array): void
  /** Writes f_i(y), and keeps ∇f_i(y) for the steps that follow. */
  linearise(y: Point, values: Float64Array): void
  /**
   * z = argmin Σ w_i (⟨∇f_i(y), z − y⟩ + g_i(z)) + ℓ/2 ‖z − y‖².
   * Writes g_i(z) to `penalties` and, if it is given, ⟨∇f_i(y), z − y⟩ to `slopes`.
   */
  proximalStep(
    z: Point,
    y: Point,
    weights: Float64Array,
    ell: number,
    penalties: Float64Array,
    slopes?: Float64Array,
  ): void
  /** The largest entry of z − y, in size. */
  largestChange(z: Point, y: Point): number
  /** ‖z − y‖², in the norm that `proximalStep` uses. */
  squaredDistance(z: Point, y: Point): number
}
