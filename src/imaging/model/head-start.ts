import type { Address } from '../engine/engine'
import { Fft } from '../engine/fft'
import type { Grid } from '../engine/grid'
import { LAPLACIAN } from '../operators/kernels'
import { DataSplit, RELAXATION } from './data-split'
import type { DataTerm } from './data-term'
import { CHROMA } from './tv-prior'

/** λ over the contrast for a photograph with 1 % of noise. The weaker the prior, the harder the problem. */
const ORDINARY_WEIGHT = 0.08
const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value))
const stepsFor = (ease: number): number => clamp(Math.round(20 / ease ** 0.33), 16, 100)
/** The penalty on the split v = Bu, as a share of the data term's own weight. */
const penaltyFor = (ease: number): number => clamp(0.1 * ease ** 0.4, 0.005, 0.2)

export interface TvModel {
  terms: { term: DataTerm; scale: number }[]
  lambda: number
  /** A typical gradient of the picture. */
  contrast: number
}

/**
 * Moves u most of the way to the minimiser of Σ scale·term + λ·TV by over-relaxed ADMM, on a frame where blur is
 * circulant. A step inverts the blur in the Fourier domain, and does the work of ten or more gradient steps.
 * Leaves the TV's dual field in `dual`, where the solver's prox picks it up, and each inexact kernel's error in its term.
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
      for (const split of splits) split.addCurvature(symbol)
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
        for (const split of splits) split.pull(update, c)
        simd.divideSpectra(update, update, symbols[Math.min(c, 1)], engine.epsilon, fft.length)
        for (const split of splits) split.follow(update, c, spectrum, plane)
        fft.inverse(plane, update)
        simd.combine(grid.planeOf(u, c), 1, grid.planeOf(u, c), -RELAXATION, plane, grid.plane)
      }
    }
    for (const split of splits) split.settle()
  })
}
