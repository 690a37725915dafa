import type { Address } from '../engine/engine'
import type { Grid } from '../engine/grid'
import type { Sum } from './term'

/**
 * A diagonal matrix D, the same for every channel, that bounds half the Hessian of every objective. Measuring steps in
 * its norm makes them as long in the highlights as in the shadows, and leaves the projection on the floor as it is.
 */
export class Metric {
  private readonly diagonal: Address
  private readonly inverse: Address

  constructor(
    private readonly grid: Grid,
    sums: Sum[],
  ) {
    const { engine, plane } = grid
    this.diagonal = engine.allocate(plane)
    this.inverse = engine.allocate(plane)
    for (const sum of sums) {
      engine.clear(this.inverse, plane)
      for (const { term, scale } of sum) term.addBound(this.inverse, scale)
      engine.simd.larger(this.diagonal, this.diagonal, this.inverse, plane)
    }
    const inverse = engine.view(this.inverse, plane)
    engine.view(this.diagonal, plane).forEach((value, i) => (inverse[i] = value > 0 ? 1 / value : 0))
  }

  /** out = D⁻¹ image */
  solve(out: Address, image: Address): void {
    this.grid.scale(out, image, this.inverse)
  }

  multiply(out: Address, image: Address): void {
    this.grid.scale(out, image, this.diagonal)
  }
}
