import type { Size } from '../../contract/raster'
import type { Address } from '../engine/engine'
import { Fft } from '../engine/fft'
import type { Grid } from '../engine/grid'
import { concentrationOf, LAPLACIAN } from '../operators/kernels'
import { ConvolutionSplit, DataSplit, InexactSplit } from './data-split'
import type { DataTerm } from './data-term'
import { CHROMA, type TvPrior } from './tv-prior'

/** λ over the contrast for a photograph with 1 % of noise. The weaker the prior, the harder the problem. */
const ORDINARY_WEIGHT = 0.08
const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value))
/** In pixels. Under a longer kernel, what lies beyond the frame takes longer to find. */
const ORDINARY_LENGTH = 25

function stepsFor(ease: number, { width, height }: Size, isSlow: boolean): number {
  const length = clamp((Math.max(width, height) / ORDINARY_LENGTH) ** 0.35, 1, 1.6)
  return Math.round(clamp(11.5 / ease ** 0.33, 9, 65) * Math.max(length, isSlow ? 1.5 : 1))
}

/** The penalty on the split v = Bu, as a share of the data term's own weight. */
const penaltyFor = (ease: number): number => clamp(0.1 * ease ** 0.4, 0.005, 0.2)
/** That on the split for the floor, as a share of what the former puts on one pixel. */
const FLOOR_PENALTY = 1.2
/** That on the split d = Ku, over the contrast. */
const GRADIENT_PENALTY = 0.6
/** Steps of nearly twice the length get there soonest, but swing about the minimiser. The last ones settle that. */
const RELAXATION = { long: 1.95, settling: 2 }

export interface TvModel {
  terms: { term: DataTerm; scale: number }[]
  lambda: number
  /** A typical gradient of the picture. */
  contrast: number
}

export interface HeadStartOptions {
  /** There are holes to fill, or a pilot's amplified noise to clear. Both take longer than undoing a blur. */
  isSlow: boolean
  cancelled(): boolean
  /** Called with u before each step, and the values that the model's terms have there. */
  onStep?(termValues: Map<DataTerm, number>): void
}

/**
 * Moves u most of the way to the minimiser of Σ scale·term + λ·TV above the floor by over-relaxed ADMM, on a frame that
 * wraps around. A step inverts the blur in the Fourier domain, and does the work of ten or more gradient steps.
 * Leaves the TV's dual field in the prior, where its prox picks it up, and each inexact kernel's error in its term.
 */
export function headStart(grid: Grid, u: Address, prior: TvPrior, model: TvModel, options: HeadStartOptions): void {
  const { engine, columns, pitch, height, channels } = grid
  const { simd } = engine
  const [{ term: first, scale: firstScale }] = model.terms
  engine.scoped(() => {
    const fft = new Fft(engine, grid.width, height)
    const [update, spectrum] = [engine.allocate(fft.length), engine.allocate(fft.length)]
    const [force, floorMultiplier] = [grid.allocate(), grid.allocate()]
    const [plane, rows] = [engine.allocate(grid.plane), engine.allocate(4 * channels * (pitch + 4))]
    const ease = model.lambda / model.contrast / ORDINARY_WEIGHT
    const penalty = penaltyFor(ease)
    const splits = model.terms.map(({ term, scale }): DataSplit => {
      const Split = term.blur.kernel ? ConvolutionSplit : term.leeway ? InexactSplit : DataSplit
      return new Split(grid, fft, term, scale, penalty, u)
    })
    const convolutions = splits.filter((split) => split instanceof ConvolutionSplit)
    const floorPenalty = FLOOR_PENALTY * penalty * firstScale * concentrationOf(first.blur.kernels[0])
    const dualStep = GRADIENT_PENALTY / model.contrast

    // What u's update divides by: the penalties times BᵀB, the identity and KᵀK, for brightness and for colour.
    const shared = engine.allocate(fft.length)
    for (const split of splits) split.addCurvature(shared)
    fft.addConstant(shared, floorPenalty)
    const symbols = (channels === 1 ? [1] : [1, CHROMA]).map((gain) => {
      const symbol = fft.transferFunction(LAPLACIAN)
      simd.combine(symbol, (model.lambda / 2) * dualStep * gain * gain, symbol, 1, shared, fft.length)
      return symbol
    })

    for (let left = stepsFor(ease, first.blur.kernels[0], options.isSlow); left > 0 && !options.cancelled(); left--) {
      const relaxation = left > RELAXATION.settling ? RELAXATION.long : 1
      for (const split of splits) split.advance(relaxation)
      options.onStep?.(new Map(splits.map(({ term, value }) => [term, value])))
      first.colours.inRgb(force, u, (out, light, offset, count, c) => {
        const multiplier = engine.at(floorMultiplier, offset)
        simd.splitFloor(out, light, multiplier, prior.floor.levels[c], floorPenalty, relaxation, count)
      })
      const steps = [dualStep, model.lambda / 2, relaxation, CHROMA] as const
      simd.splitTv(force, u, prior.dual, prior.weights, rows, ...steps, columns, pitch, height, channels)
      for (const split of splits) split.pullImage(force)
      for (let c = 0; c < channels; c++) {
        fft.forward(update, grid.planeOf(force, c))
        for (const split of convolutions) split.pull(update, c)
        simd.divideSpectra(update, update, symbols[Math.min(c, 1)], engine.epsilon, fft.length)
        for (const split of convolutions) split.follow(update, c, relaxation, spectrum, plane)
        fft.inverse(plane, update)
        simd.combine(grid.planeOf(u, c), 1, grid.planeOf(u, c), -relaxation, plane, grid.plane)
      }
      for (const split of splits) split.followImage(u)
    }
    for (const split of convolutions) split.settle()
  })
}
