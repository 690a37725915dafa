import type { Kernel } from '../../contract/raster'
import type { Address } from '../engine/engine'
import type { Grid } from '../engine/grid'
import type { Colours } from './colours'
import type { Blur } from './scene-blur'
import type { Term } from './term'

/** Both images are RGB, or grey. */
export interface Observation {
  values: Address
  /** σ over each sample's noise: 0 where nothing was measured, and negative where it was clipped. */
  trust: Address
  /** Beyond this, trust times a residual counts in proportion instead of squared. May be Infinity. */
  limit: number
  /** Multiplies an image by the part of the trust that is owed to brightness, if any is. */
  sureness?(image: Address): void
}

/** Σ huber(trust · (Bu + e − b)), where a clipped b only asks that Bu + e be no darker. Without leeway, e is zero. */
export class DataTerm implements Term {
  readonly curvature: number
  /** The largest trust, squared. */
  readonly heaviest: number
  /** What the head start may put down to an inexact kernel, and e, which it did. */
  readonly leeway?: { envelope: Kernel; error: Address }
  private readonly residual: Address
  /** It is ‖Bu − b‖², as in the paper. */
  private readonly isPlain: boolean

  constructor(
    private readonly grid: Grid,
    readonly colours: Colours,
    readonly blur: Blur,
    readonly observation: Observation,
    envelope?: Kernel,
  ) {
    this.leeway = envelope && { envelope, error: grid.allocate() }
    this.residual = grid.allocate()
    this.heaviest = grid.engine.simd.largestGap(observation.trust, this.residual, grid.length) ** 2 || 1
    this.curvature = this.heaviest * blur.normSquared
    this.isPlain =
      observation.limit === Infinity && grid.engine.view(observation.trust, grid.length).every((trust) => trust === 1)
  }

  map(blurred: Address, u: Address): void {
    this.blur.forward(blurred, u)
    if (this.leeway) this.grid.engine.simd.combine(blurred, 1, blurred, 1, this.leeway.error, this.grid.length)
  }

  value(blurred: Address): number {
    const { grid, observation } = this
    if (!this.isPlain || this.colours.opponent) return this.misfit(this.residual, blurred)
    return grid.engine.simd.plainMisfit(0, blurred, observation.values, grid.length)
  }

  halfGradient(out: Address, blurred: Address): number {
    const value = this.misfit(this.residual, blurred)
    this.blur.adjoint(out, this.residual)
    return value
  }

  /** Returns the term, and writes half its derivative by Bu. */
  misfit(out: Address, blurred: Address): number {
    const { engine } = this.grid
    const { values, trust, limit } = this.observation
    let sum = 0
    this.colours.inRgb(out, blurred, (to, from, offset, count) => {
      sum += this.isPlain
        ? engine.simd.plainMisfit(to, from, engine.at(values, offset), count)
        : engine.simd.misfit(to, from, engine.at(values, offset), engine.at(trust, offset), limit, count)
    })
    return sum
  }

  /** Bᵀ trust², with the largest trust of each pixel. A kernel with negative taps has only its norm to go by. */
  addBound(diagonal: Address, scale: number): void {
    const { grid, blur } = this
    const { engine, plane, length, channels } = grid
    engine.scoped(() => {
      const [weights, sums] = [grid.allocate(), grid.allocate()]
      engine.simd.multiply(weights, this.observation.trust, this.observation.trust, length)
      const isPositive = blur.kernels.every(({ values }) => values.every((value) => value >= 0))
      if (isPositive) (blur.onRgb ?? blur).adjoint(sums, weights)
      else engine.view(sums, length).fill(this.curvature)
      for (let c = 1; c < channels; c++) engine.simd.larger(sums, sums, grid.planeOf(sums, c), plane)
      engine.simd.combine(diagonal, 1, diagonal, scale, sums, plane)
    })
  }
}
