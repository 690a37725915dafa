import type { Address } from '../engine/engine'
import type { Fft } from '../engine/fft'
import type { Grid } from '../engine/grid'
import { concentrationOf, LAPLACIAN } from '../operators/kernels'
import type { DataTerm } from './data-term'

/** Where a field's cells meet, one frequency spills into others: M gets this share of Σk² at all of them. */
const SPILL = 0.5

/**
 * One data term's part in ADMM: the split v = Bu + e. A step of u goes down by M⁻¹ times the pull of all splits, for a
 * circulant M that is no less than their curvature. Where B is a convolution, M holds BᵀB itself.
 */
export class DataSplit {
  /** The term at the u that `advance` saw. */
  value = 0
  protected readonly penalty: number
  /** Bu + e */
  protected readonly blurred: Address
  /** Twice the new multiplier less the old one: what the update of u answers. */
  protected readonly reflected: Address
  /** In RGB. */
  private readonly multiplier: Address

  /** `share` is the penalty as a share of the term's own weight `scale`. */
  constructor(
    protected readonly grid: Grid,
    protected readonly fft: Fft,
    readonly term: DataTerm,
    scale: number,
    protected readonly share: number,
    u: Address,
  ) {
    this.penalty = share * scale
    this.blurred = grid.allocate()
    this.reflected = grid.allocate()
    this.multiplier = grid.allocate()
    term.map(this.blurred, u)
  }

  /** Adds this term's part to M's spectrum, so many `times`: the most that any of its kernels passes. */
  addCurvature(symbol: Address, times = 1): void {
    const { fft } = this
    const penalty = times * this.penalty
    const { engine } = this.grid
    const { kernels } = this.term.blur
    engine.scoped(() => {
      const [most, transfer, power] = [0, 1, 2].map(() => engine.allocate(fft.length))
      for (const kernel of kernels) {
        fft.transferFunction(kernel, transfer)
        engine.clear(power, fft.length)
        engine.simd.addCorrelation(power, 1, transfer, transfer, fft.length)
        engine.simd.larger(most, most, power, fft.length)
      }
      engine.simd.combine(symbol, 1, symbol, penalty * Math.max(1, this.term.blur.normSquared), most, fft.length)
      fft.addConstant(symbol, penalty * SPILL * Math.max(...kernels.map(concentrationOf)))
    })
  }

  /** Updates v and its multiplier. */
  advance(relaxation: number): void {
    const { engine } = this.grid
    const { values, trust, limit } = this.term.observation
    this.value = 0
    this.term.colours.inRgb(this.reflected, this.blurred, (out, blurred, offset, count) => {
      const [multiplier, observed, trusts] = [this.multiplier, values, trust].map((image) => engine.at(image, offset))
      this.value += engine.simd.splitMisfit(
        out,
        blurred,
        multiplier,
        observed,
        trusts,
        limit,
        this.share,
        relaxation,
        count,
      )
    })
  }

  /** Adds this term's pull on u to the image `force`, unless it does so to the spectrum. */
  pullImage(force: Address): void {
    const { engine, length } = this.grid
    this.term.blur.adjoint(this.blurred, this.reflected)
    engine.simd.combine(force, 1, force, this.penalty, this.blurred, length)
  }

  /** Follows u after its step, unless it has followed the spectrum. */
  followImage(u: Address): void {
    this.term.map(this.blurred, u)
  }
}

/**
 * The split of an inexact blur that is no plain convolution. Its error e cannot be solved for beside u, so it takes a
 * step of its own: e ← (1 − trust)·(e − reflected / 2). The two share the pull, and so each step is half as long.
 */
export class InexactSplit extends DataSplit {
  /** A spectrum: 1 − trust. */
  private readonly doubt: Address

  constructor(...parts: ConstructorParameters<typeof DataSplit>) {
    super(...parts)
    const { grid, fft, term, share } = this
    const { engine } = grid
    this.doubt = fft.transferFunction(term.leeway!.envelope)
    engine.scoped(() => {
      const [transfer, laplacian] = [term.blur.kernels[0], LAPLACIAN].map((kernel) => fft.transferFunction(kernel))
      engine.simd.trustIn(this.doubt, transfer, this.doubt, laplacian, 2 * share, fft.length)
    })
    engine.simd.combine(this.doubt, -1, this.doubt, 0, this.doubt, fft.length)
    fft.addConstant(this.doubt, 1)
  }

  override addCurvature(symbol: Address): void {
    super.addCurvature(symbol, 2)
  }

  override advance(relaxation: number): void {
    super.advance(relaxation)
    const { grid, fft } = this
    const { engine } = grid
    engine.scoped(() => {
      const [plane, spectrum] = [engine.allocate(grid.plane), engine.allocate(fft.length)]
      for (let c = 0; c < grid.channels; c++) {
        const error = grid.planeOf(this.term.leeway!.error, c)
        engine.simd.combine(plane, 1, error, -0.5, grid.planeOf(this.reflected, c), grid.plane)
        fft.forward(spectrum, plane)
        engine.simd.multiplySpectra(spectrum, spectrum, this.doubt, false, fft.length)
        fft.inverse(plane, spectrum)
        engine.simd.combine(error, 1 - relaxation, error, relaxation, plane, grid.plane)
      }
    })
  }
}

/**
 * The split of a plain convolution, which pulls and follows in the spectrum and so saves half of the transforms. The
 * error e is zero for an exact kernel. Otherwise it is solved for beside u, under a Gaussian prior, and takes up what
 * would come back as echoes of the picture's edges.
 */
export class ConvolutionSplit extends DataSplit {
  private readonly transfer: Address
  /** The transfer function, weakened at the frequencies where e can stand in for Bu. */
  private readonly trusted: Address
  /** Spectra: one, and one for each channel. */
  private readonly leeway?: { trust: Address; errors: Address[] }
  /** The spectrum of one channel of `reflected`. */
  private readonly gap: Address

  constructor(...parts: ConstructorParameters<typeof DataSplit>) {
    super(...parts)
    const { grid, fft, term, share } = this
    const { engine } = grid
    const spectrum = (): Address => engine.allocate(fft.length)
    this.trusted = this.transfer = fft.transferFunction(term.blur.kernels[0])
    this.gap = spectrum()
    if (!term.leeway) return

    const trust = fft.transferFunction(term.leeway.envelope)
    engine.simd.trustIn(trust, this.transfer, trust, fft.transferFunction(LAPLACIAN, this.gap), share, fft.length)
    this.trusted = spectrum()
    engine.simd.multiplySpectra(this.trusted, this.transfer, trust, false, fft.length)
    this.leeway = { trust, errors: Array.from({ length: grid.channels }, spectrum) }
  }

  override addCurvature(symbol: Address): void {
    this.grid.engine.simd.addCorrelation(symbol, this.penalty, this.transfer, this.trusted, this.fft.length)
  }

  override pullImage(): void {}

  override followImage(): void {}

  /** Adds this term's pull on a channel of u to the spectrum `update`. */
  pull(update: Address, channel: number): void {
    const { grid, fft, gap, leeway } = this
    fft.forward(gap, grid.planeOf(this.reflected, channel))
    if (leeway) grid.engine.simd.combine(gap, 1, gap, -1, leeway.errors[channel], fft.length)
    grid.engine.simd.addCorrelation(update, this.penalty, gap, this.trusted, fft.length)
  }

  /** Follows that channel of u, which goes down by `relaxation` times `update`. The others are scratch. */
  follow(update: Address, channel: number, relaxation: number, spectrum: Address, plane: Address): void {
    const { grid, fft, leeway } = this
    const { simd } = grid.engine
    simd.multiplySpectra(spectrum, update, this.transfer, false, fft.length)
    if (leeway) simd.absorb(spectrum, leeway.errors[channel], this.gap, leeway.trust, relaxation, fft.length)
    fft.inverse(plane, spectrum)
    const blurred = grid.planeOf(this.blurred, channel)
    simd.combine(blurred, 1, blurred, -relaxation, plane, grid.plane)
  }

  /** Hands e to the term, which keeps it from here on. */
  settle(): void {
    const { grid, fft, term } = this
    const error = term.leeway?.error
    if (error) this.leeway?.errors.forEach((spectrum, channel) => fft.inverse(grid.planeOf(error, channel), spectrum))
  }
}
