import type { Address } from '../engine/engine'
import type { Grid } from '../engine/grid'
import { Haar } from '../operators/haar'
import { weightedSum, type Prior } from './prior'

/** g_i(x) = plain[i]·‖x‖₁ + shifted[i]·‖x − 1‖₁ on Haar coefficients. */
export class HaarPrior implements Prior {
  private readonly haar: Haar
  private readonly picture: Address

  constructor(
    private readonly grid: Grid,
    levels: number,
    private readonly plain: number[],
    private readonly shifted: number[],
  ) {
    this.haar = new Haar(grid, levels)
    this.picture = grid.allocate()
  }

  pictureOf(x: Address): Address {
    this.haar.synthesise(this.picture, x)
    return this.picture
  }

  analyse(image: Address): void {
    this.haar.analyse(image)
  }

  values(x: Address, values: Float64Array): void {
    // With no weight the prox moves nothing, and only measures.
    this.prox(this.picture, x, new Float64Array(values.length), 1, values)
  }

  nextIteration(): void {}

  prox(z: Address, v: Address, weights: Float64Array, ell: number, values: Float64Array): void {
    this.proxAlong(z, v, 0, v, weights, ell, values)
  }

  proxAlong(
    z: Address,
    y: Address,
    scale: number,
    g: Address,
    weights: Float64Array,
    ell: number,
    values: Float64Array,
  ): number {
    const { engine, columns, pitch, height, channels } = this.grid
    const toZero = weightedSum(weights, this.plain) / ell
    const toOne = weightedSum(weights, this.shifted) / ell
    engine.simd.shrink(engine.sums, z, y, scale, g, toZero, toOne, columns, pitch, height * channels)
    for (let i = 0; i < values.length; i++) values[i] = this.plain[i] * engine.sum(0) + this.shifted[i] * engine.sum(1)
    return engine.sum(2)
  }
}
