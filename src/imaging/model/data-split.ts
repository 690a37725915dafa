import type { Address } from '../engine/engine'
import type { Fft } from '../engine/fft'
import type { Grid } from '../engine/grid'
import { LAPLACIAN } from '../operators/kernels'
import type { DataTerm } from './data-term'

export const RELAXATION = 1.8

/**
 * One data term's part in ADMM: the split v = Bu + e. The error e is zero for an exact kernel. Otherwise it is solved
 * for beside u, under a Gaussian prior, and takes up what would come back as echoes of the picture's edges.
 */
export class DataSplit {
  private readonly penalty: number
  private readonly transfer: Address
  /** The transfer function, weakened at the frequencies where e can stand in for Bu. */
  private readonly trusted: Address
  /** Spectra: one, and one for each channel. */
  private readonly leeway?: { trust: Address; errors: Address[] }
  /** Bu + e */
  private readonly blurred: Address
  /** Twice the new multiplier less the old one: what the update of u answers. `gap` is one channel's spectrum. */
  private readonly reflected: Address
  private readonly gap: Address
  private readonly multiplier: Address
  private readonly weight: Address

  /** `penalty` is a share of the term's own weight `scale`. */
  constructor(
    private readonly grid: Grid,
    private readonly fft: Fft,
    private readonly term: DataTerm,
    scale: number,
    penalty: number,
    u: Address,
  ) {
    const { engine } = grid
    const spectrum = (): Address => engine.allocate(fft.length)
    this.penalty = penalty * scale
    this.trusted = this.transfer = fft.transferFunction(term.kernel)
    this.blurred = grid.allocate()
    this.reflected = grid.allocate()
    this.gap = spectrum()
    this.multiplier = grid.allocate()
    this.weight = engine.allocate(grid.plane)
    engine.simd.saturate(this.weight, term.observation.weight, penalty, grid.plane)
    term.map(this.blurred, u)
    if (!term.leeway) return

    const trust = fft.transferFunction(term.leeway.envelope)
    engine.simd.trustIn(trust, this.transfer, trust, fft.transferFunction(LAPLACIAN, this.gap), penalty, fft.length)
    this.trusted = spectrum()
    engine.simd.multiplySpectra(this.trusted, this.transfer, trust, false, fft.length)
    this.leeway = { trust, errors: Array.from({ length: grid.channels }, spectrum) }
  }

  /** Adds this term's part to the spectrum that u's update divides by. */
  addCurvature(symbol: Address): void {
    this.grid.engine.simd.addCorrelation(symbol, this.penalty, this.transfer, this.trusted, this.fft.length)
  }

  /** Updates v and its multiplier. */
  advance(): void {
    const { reflected, multiplier } = this
    const { engine, length } = this.grid
    engine.simd.combine(reflected, 1, this.blurred, 1, multiplier, length)
    this.term.misfit(reflected, reflected, this.weight)
    engine.simd.reflect(reflected, multiplier, RELAXATION, length)
  }

  /** Adds this term's pull on a channel of u to the spectrum `update`. */
  pull(update: Address, channel: number): void {
    const { grid, fft, gap, leeway } = this
    fft.forward(gap, grid.planeOf(this.reflected, channel))
    if (leeway) grid.engine.simd.combine(gap, 1, gap, -1, leeway.errors[channel], fft.length)
    grid.engine.simd.addCorrelation(update, this.penalty, gap, this.trusted, fft.length)
  }

  /** Follows that channel of u, which goes down by `update`. The others are scratch. */
  follow(update: Address, channel: number, spectrum: Address, plane: Address): void {
    const { grid, fft, leeway } = this
    const { simd } = grid.engine
    simd.multiplySpectra(spectrum, update, this.transfer, false, fft.length)
    if (leeway) simd.absorb(spectrum, leeway.errors[channel], this.gap, leeway.trust, RELAXATION, fft.length)
    fft.inverse(plane, spectrum)
    const blurred = grid.planeOf(this.blurred, channel)
    simd.combine(blurred, 1, blurred, -RELAXATION, plane, grid.plane)
  }

  /** Hands e to the term, which keeps it from here on. */
  settle(): void {
    const { grid, fft, term } = this
    const error = term.leeway?.error
    if (error) this.leeway?.errors.forEach((spectrum, channel) => fft.inverse(grid.planeOf(error, channel), spectrum))
  }
}
