import type { Address } from '../engine'
import { Fft } from '../fft'
import type { Grid } from '../grid'
import type { DataTerm } from './data-term'
import { CHROMA } from './tv-prior'

const RELAXATION = 1.8

/** λ over the contrast for a photograph with 1 % of noise. The weaker the prior, the harder the problem. */
const ORDINARY_WEIGHT = 0.08
const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value))
const stepsFor = (ease: number): number => clamp(Math.round(20 / ease ** 0.33), 16, 100)
/** The penalty on the split v = Bu, as a share of the data term's own weight. */
const penaltyFor = (ease: number): number => clamp(0.1 * ease ** 0.4, 0.005, 0.2)

/** −Δ, which bounds KᵀK on one channel. */
export const LAPLACIAN = { width: 3, height: 3, values: Float64Array.of(0, -1, 0, -1, 4, -1, 0, -1, 0) }

export interface TvModel {
  terms: { term: DataTerm; scale: number }[]
  lambda: number
  /** A typical gradient of the picture. */
  contrast: number
}

/**
 * Moves u most of the way to the minimiser of Σ scale·term + λ·TV by over-relaxed ADMM, on a frame where blur is
 * circulant. A step inverts the blur in the Fourier domain, and does the work of ten or more gradient steps.
 * Leaves the TV's dual field in `dual`, where the solver's prox picks it up.
 */
export function headStart(grid: Grid, u: Address, dual: Address, model: TvModel, cancelled: () => boolean): void {
  const { engine, columns, pitch, height, channels } = grid
  const { simd } = engine
  engine.scoped(() => {
    const fft = new Fft(engine, grid.width, height)
    const [update, spectrum] = [engine.allocate(fft.length), engine.allocate(fft.length)]
    const [force, plane, rows] = [
      grid.allocate(),
      engine.allocate(grid.plane),
      engine.allocate(4 * channels * (pitch + 4)),
    ]
    const ease = model.lambda / model.contrast / ORDINARY_WEIGHT
    const splits = model.terms.map(({ term, scale }) => new DataSplit(grid, fft, term, scale, penaltyFor(ease), u))
    // The split d = Ku shrinks gradients by the contrast.
    const dualStep = 1 / model.contrast

    // What u's update divides by: the penalties times BᵀB and KᵀK, for brightness and for colour.
    const symbols = (channels === 1 ? [1] : [1, CHROMA]).map((gain) => {
      const symbol = fft.transferFunction(LAPLACIAN)
      simd.combine(symbol, (model.lambda / 2) * dualStep * gain * gain, symbol, 0, symbol, fft.length)
      for (const { penalty, transfer } of splits) simd.addCorrelation(symbol, penalty, transfer, transfer, fft.length)
      return symbol
    })

    for (let step = 0; step < stepsFor(ease) && !cancelled(); step++) {
      for (const split of splits) split.advance()
      simd.splitTv(
        force,
        u,
        dual,
        rows,
        dualStep,
        model.lambda / 2,
        RELAXATION,
        CHROMA,
        columns,
        pitch,
        height,
        channels,
      )
      for (let c = 0; c < channels; c++) {
        fft.forward(update, grid.planeOf(force, c))
        for (const { reflected, penalty, transfer } of splits) {
          fft.forward(spectrum, grid.planeOf(reflected, c))
          simd.addCorrelation(update, penalty, spectrum, transfer, fft.length)
        }
        simd.divideSpectra(update, update, symbols[Math.min(c, 1)], engine.epsilon, fft.length)
        const subtract = (image: Address, change: Address): void => {
          fft.inverse(plane, change)
          simd.combine(grid.planeOf(image, c), 1, grid.planeOf(image, c), -RELAXATION, plane, grid.plane)
        }
        for (const { blurred, transfer } of splits) {
          simd.multiplySpectra(spectrum, update, transfer, false, fft.length)
          subtract(blurred, spectrum)
        }
        subtract(u, update)
      }
    }
  })
}

/** The state of one data term's split v = Bu. */
class DataSplit {
  readonly penalty: number
  readonly transfer: Address
  readonly blurred: Address
  /** Twice the new multiplier less the old one: what the update of u answers. */
  readonly reflected: Address
  private readonly multiplier: Address
  private readonly weight: Address

  constructor(
    private readonly grid: Grid,
    fft: Fft,
    private readonly term: DataTerm,
    scale: number,
    penalty: number,
    u: Address,
  ) {
    const { engine } = grid
    this.penalty = penalty * scale
    this.transfer = fft.transferFunction(term.kernel)
    this.blurred = grid.allocate()
    this.reflected = grid.allocate()
    this.multiplier = grid.allocate()
    this.weight = engine.allocate(grid.plane)
    engine.simd.saturate(this.weight, term.observation.weight, penalty, grid.plane)
    term.map(this.blurred, u)
  }

  advance(): void {
    const { reflected, multiplier } = this
    const { engine, length } = this.grid
    engine.simd.combine(reflected, 1, this.blurred, 1, multiplier, length)
    this.term.misfit(reflected, reflected, this.weight)
    engine.simd.reflect(reflected, multiplier, RELAXATION, length)
  }
}
