import type { Address } from '../engine/engine'
import type { Grid } from '../engine/grid'
import type { Model } from '../model/objectives'
import { weightedSum, type Prior } from '../model/prior'

/**
 * g_i(u) = shares[i] · Σ (slack·|d| + stiffness·d²) above the floor, where d is u less a proposed picture, in RGB and
 * weighed by brightness. The proposal stands wherever the data pull on it with less than the slack.
 */
export class AnchorPrior implements Prior {
  private readonly anchor: Address

  constructor(
    private readonly grid: Grid,
    private readonly model: Pick<Model, 'colours' | 'floor' | 'weights'>,
    proposal: Address,
    private readonly shares: number[],
    private readonly hold: { slack: number; stiffness: number },
  ) {
    this.anchor = grid.allocate()
    model.colours.toRgb(this.anchor, proposal)
  }

  pictureOf(x: Address): Address {
    return x
  }

  analyse(): void {}

  values(u: Address, values: Float64Array): void {
    // With no weight the prox moves nothing that is above the floor, and only measures.
    this.grid.engine.scoped(() => this.prox(this.grid.allocate(), u, new Float64Array(values.length), 1, values))
  }

  nextIteration(): void {}

  prox(z: Address, v: Address, weights: Float64Array, ell: number, values: Float64Array): void {
    const { engine, plane } = this.grid
    const { colours, floor, weights: brightness } = this.model
    const { slack, stiffness } = this.hold
    const step = weightedSum(weights, this.shares) / ell
    let sum = 0
    colours.inRgb(z, v, (out, source, offset, count, c) => {
      const [anchor, weight] = [engine.at(this.anchor, offset), engine.at(brightness, offset % plane)]
      sum += engine.simd.proxAnchor(out, source, anchor, weight, step, slack, stiffness, floor.levels[c], count)
    })
    for (let i = 0; i < values.length; i++) values[i] = this.shares[i] * sum
  }
}
