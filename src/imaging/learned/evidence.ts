import type { Address } from '../engine/engine'
import type { Grid } from '../engine/grid'
import type { DataTerm } from '../model/data-term'
import type { Extension } from '../operators/blur'
import { DampedInverse } from './damped-inverse'

/** The network was trained on plain residuals, so only the grossest are capped for it. */
const LENIENCE = 2

/**
 * What the data terms say against a picture. Their weights for brightness are taken out again: the inverse filter would
 * turn them into echoes, and the network is told the noise instead. Every other reason to distrust a sample stays.
 */
export class Evidence {
  readonly inverse: DampedInverse
  /** Per term, an RGB image of the noise's variance over σ². */
  private readonly variances: Address[]

  /** The first term is that of the observed image. */
  constructor(
    private readonly grid: Grid,
    private readonly terms: { term: DataTerm; scale: number }[],
    extension: Extension,
  ) {
    const { engine, length } = grid
    const blurs = terms.map(({ term, scale }) => ({ blur: term.blur, scale }))
    this.inverse = new DampedInverse(grid, blurs, extension)
    this.variances = terms.map(({ term }) => {
      const image = grid.allocate()
      engine.view(image, length).fill(1)
      if (!term.observation.sureness) return image
      term.observation.sureness(image)
      const values = engine.view(image, length)
      for (let i = 0; i < length; i++) values[i] = 1 / (values[i] * values[i])
      return image
    })
  }

  /** out = Σ scale·Bᵀ(b − Bu − e), as far as b is trusted. */
  pull(out: Address, u: Address): void {
    const { grid } = this
    const { engine, length } = grid
    engine.clear(out, length)
    engine.scoped(() => {
      const [residual, back] = [grid.allocate(), grid.allocate()]
      this.terms.forEach(({ term, scale }, index) => {
        const { values, trust, limit } = term.observation
        term.map(residual, u)
        term.colours.inRgb(residual, residual, (to, from, offset, count) => {
          engine.simd.misfit(to, from, engine.at(values, offset), engine.at(trust, offset), LENIENCE * limit, count)
          engine.simd.multiply(to, to, engine.at(this.variances[index], offset), count)
        })
        term.blur.adjoint(back, residual)
        engine.simd.combine(out, 1, out, -scale, back, length)
      })
    })
  }

  /** out = BᵀBu: the light of the samples that speak of each pixel. */
  ambient(out: Address, u: Address): void {
    const { blur } = this.terms[0].term
    this.grid.engine.scoped(() => {
      const blurred = this.grid.allocate()
      blur.forward(blurred, u)
      blur.adjoint(out, blurred)
    })
  }

  /** Writes a plane of the share of those samples that is trusted. */
  coverage(out: Address): void {
    const { grid } = this
    const { engine, length, plane, channels } = grid
    const total = this.terms.reduce((sum, { scale }) => sum + scale, 0)
    engine.clear(out, plane)
    engine.scoped(() => {
      const [shares, sums] = [grid.allocate(), grid.allocate()]
      this.terms.forEach(({ term: { blur, observation }, scale }, index) => {
        engine.simd.multiply(shares, observation.trust, observation.trust, length)
        engine.simd.multiply(shares, shares, this.variances[index], length)
        ;(blur.onRgb ?? blur).adjoint(sums, shares)
        for (let c = 0; c < channels; c++)
          engine.simd.combine(out, 1, out, scale / total / channels, grid.planeOf(sums, c), plane)
      })
    })
  }
}
