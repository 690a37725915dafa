import type { Address } from '../engine/engine'
import type { Grid } from '../engine/grid'
import type { Floor } from './floor'
import { weightedSum, type Prior } from './prior'

/** Differences of colour count this much more than differences of brightness: photographs have few of them. */
export const CHROMA = 2.5

export interface TvOptions {
  innerIterations: number
  /** Start every prox from a zero dual instead of the last iteration's. */
  coldProx: boolean
}

/** g_i(u) = lambdas[i] · TV(u) above the floor. TV is weighted by a plane, and coupled across the channels, which are opponent colours. */
export class TvPrior implements Prior {
  /** The dual field of the last prox, and the one that this iteration's start from. */
  dual: Address
  private startDual: Address

  constructor(
    private readonly grid: Grid,
    readonly floor: Floor,
    readonly weights: Address,
    readonly lambdas: number[],
    private readonly options: TvOptions,
  ) {
    this.dual = grid.engine.allocate(2 * grid.length)
    this.startDual = grid.engine.allocate(2 * grid.length)
  }

  pictureOf(x: Address): Address {
    return x
  }

  analyse(): void {}

  values(u: Address, values: Float64Array): void {
    const { engine, columns, pitch, height, channels } = this.grid
    const variation = engine.simd.totalVariation(u, this.weights, CHROMA, columns, pitch, height, channels)
    for (let i = 0; i < values.length; i++) values[i] = this.lambdas[i] * variation
  }

  nextIteration(): void {
    if (this.options.coldProx) return
    const { dual } = this
    this.dual = this.startDual
    this.startDual = dual
  }

  prox(z: Address, v: Address, weights: Float64Array, ell: number, values: Float64Array): void {
    const { engine, columns, pitch, height, channels, length } = this.grid
    const threshold = weightedSum(weights, this.lambdas) / ell
    // Anything smaller changes no pixel, and its reciprocal would overflow when squared.
    if (threshold > engine.epsilon ** 2 * 1e3) {
      const { innerIterations } = this.options
      engine.simd.proxTv(
        z,
        v,
        this.dual,
        this.startDual,
        this.weights,
        this.floor.address,
        threshold,
        innerIterations,
        CHROMA,
        columns,
        pitch,
        height,
        channels,
      )
    } else {
      engine.copy(z, v, length)
      this.floor.raise(z)
      engine.copy(this.dual, this.startDual, 2 * length)
    }
    this.values(z, values)
  }
}
