import type { Kernel } from '../../../contract/raster'
import { engineFor } from '../../engine/engine'
import { IDENTITY } from '../kernel-shape'
import { solveInPlace } from './linear-system'
import { Periodogram, SECTORS, type Cell } from './periodogram'
import type { Scene } from '../scene'
import { TAIL } from './whittle'

/**
 * The coefficients, in order: the sharp picture's log power has a level, a slope and a bend in log frequency, and a
 * Gaussian roll-off; the noise's has a level and two terms for JPEG's roll-off; then each sector has an offset.
 */
const SIGNAL = [0, 1, 2, 3]
const NOISE = [4, 5, 6]
const COUNT = SIGNAL.length + NOISE.length + SECTORS
/** A Gaussian prior on them: a photograph's usual values, and one over each coefficient's variance. */
const USUAL_SIGNAL = [Math.log(0.01), -0.5, 0, 0.2]
const STIFFNESS = [0.1, 30, 100, 20, 3, 1, 1]
const SECTOR_STIFFNESS = 10
/** This share of the noise is added to every power, so that the frequencies JPEG emptied are not taken for dips. */
const POWER_FLOOR = 0.3
/** The longest step of a coefficient, which keeps scoring stable far from the fit. */
const LONGEST_STEP = 1.5
/** The fit ends when a step promises fewer nats than this. */
const SETTLED = 0.5
const MOST_STEPS = 25
/** Keeps the logarithm of a power ratio bounded below, with a mean near zero. */
const RESIDUAL_OFFSET = 0.4

interface Terms {
  indices: number[]
  factors: number[]
}

function termsOf({ radius, sector }: Cell): { signal: Terms; noise: Terms } {
  const octave = Math.log(radius / 0.1)
  const square = (radius / 0.5) ** 2
  return {
    signal: { indices: [...SIGNAL, COUNT - SECTORS + sector], factors: [1, octave, octave ** 2 / 2, -4 * square, 1] },
    noise: { indices: NOISE, factors: [1, square, square ** 2] },
  }
}

/**
 * Whittle's likelihood of a periodogram: each power is exponentially distributed about |K|²·signal + noise. Signal and
 * noise are smooth and fitted anew for each kernel, so a kernel gains only by its dips, which a subject seldom has.
 */
export class SpectrumModel {
  private readonly terms: { signal: Terms; noise: Terms }[]
  private readonly usual = new Float64Array(COUNT)
  private readonly stiffness = new Float64Array(COUNT).fill(SECTOR_STIFFNESS)
  private readonly power: Float32Array
  private readonly unblurred: number
  private coefficients: Float64Array

  constructor(
    readonly periodogram: Periodogram,
    noise: number,
  ) {
    this.power = periodogram.power.map((power, i) => power + POWER_FLOOR * noise * noise * periodogram.whiteNoise[i])
    this.terms = periodogram.cells.map(termsOf)
    this.usual.set([...USUAL_SIGNAL, 2 * Math.log(noise)])
    this.stiffness.set(STIFFNESS)
    this.coefficients = this.usual.slice()
    // The first fit starts from afar and may run out of steps.
    this.misfit(IDENTITY)
    this.unblurred = this.misfit(IDENTITY)
  }

  /** Minus the log-likelihood, in nats. Fastest when the kernel is like the last one. */
  misfit(kernel: Kernel): number {
    const response = this.periodogram.responseOf(kernel)
    let best = this.assess(response, this.coefficients)
    for (let count = 0, length = 1; count < MOST_STEPS && best.promise * length > SETTLED; count++) {
      const { step } = best
      const trial = this.coefficients.map((value, i) => value + length * step[i])
      const next = this.assess(response, trial)
      if (next.value < best.value) [best, this.coefficients, length] = [next, trial, 1]
      else length /= 3
    }
    return best.value
  }

  /** How much better the kernel explains the spectrum than no blur does, in nats. */
  evidenceFor(kernel: Kernel): number {
    return this.unblurred - this.misfit(kernel)
  }

  /** Per frequency, how far the power falls short of the last fit (negative) or exceeds it, weighted to the signal. */
  residuals(kernel: Kernel): Float32Array {
    this.misfit(kernel)
    const { power } = this
    const { cells, whiteNoise } = this.periodogram
    const residuals = this.periodogram.responseOf(kernel)
    cells.forEach(({ from, to }, cell) => {
      const [signal, noise] = this.levels(cell, this.coefficients)
      for (let i = from; i < to; i++) {
        const expected = residuals[i] * signal + whiteNoise[i] * noise
        residuals[i] = Math.sqrt((residuals[i] * signal) / expected) * Math.log(RESIDUAL_OFFSET + power[i] / expected)
      }
    })
    return residuals
  }

  private levels(cell: number, coefficients: Float64Array): number[] {
    const { signal, noise } = this.terms[cell]
    return [signal, noise].map(({ indices, factors }) =>
      Math.exp(indices.reduce((sum, index, i) => sum + coefficients[index] * factors[i], 0)),
    )
  }

  /** The misfit at these coefficients, the Fisher scoring step from them, and the gain that it promises. */
  private assess(
    response: Float32Array,
    coefficients: Float64Array,
  ): { value: number; step: Float64Array; promise: number } {
    const { power } = this
    const { cells, whiteNoise } = this.periodogram
    const descent = new Float64Array(COUNT)
    const information = new Float64Array(COUNT * COUNT)
    const addDescent = ({ indices, factors }: Terms, weight: number): void => {
      for (let i = 0; i < indices.length; i++) descent[indices[i]] += weight * factors[i]
    }
    const addInformation = (a: Terms, b: Terms, weight: number): void => {
      for (let i = 0; i < a.indices.length; i++) {
        for (let j = 0; j < b.indices.length; j++) {
          information[a.indices[i] * COUNT + b.indices[j]] += weight * a.factors[i] * b.factors[j]
        }
      }
    }

    let value = 0
    for (let cell = 0; cell < cells.length; cell++) {
      const { from, to } = cells[cell]
      const [signalLevel, noiseLevel] = this.levels(cell, coefficients)
      let ratios = 0
      let shares = 0
      let squaredShares = 0
      let sharedRatios = 0
      // Multiplying and taking few logarithms is several times faster than adding logarithms.
      let product = 1
      let excesses = 1
      for (let i = from; i < to; i++) {
        const signal = response[i] * signalLevel
        const reciprocal = 1 / (signal + whiteNoise[i] * noiseLevel)
        const share = signal * reciprocal
        const excess = 1 + (power[i] * reciprocal) / TAIL
        const ratio = (TAIL + 1) * (1 - 1 / excess)
        excesses *= excess
        ratios += ratio
        shares += share
        squaredShares += share * share
        sharedRatios += share * ratio
        product *= reciprocal
        if ((i & 15) === 0 || i === to - 1) {
          value += (TAIL + 1) * Math.log(excesses) - Math.log(product)
          product = excesses = 1
        }
      }
      const { signal, noise } = this.terms[cell]
      addDescent(signal, sharedRatios - shares)
      addDescent(noise, ratios - (to - from) - sharedRatios + shares)
      addInformation(signal, signal, squaredShares)
      addInformation(signal, noise, shares - squaredShares)
      addInformation(noise, signal, shares - squaredShares)
      addInformation(noise, noise, to - from - 2 * shares + squaredShares)
    }
    this.stiffness.forEach((stiffness, i) => {
      const offset = coefficients[i] - this.usual[i]
      value += (stiffness * offset * offset) / 2
      descent[i] -= stiffness * offset
      information[i * COUNT + i] += stiffness
    })

    const full = solveInPlace(information, descent.slice())
    const shortening = Math.min(1, LONGEST_STEP / Math.max(...full.map(Math.abs)))
    const step = full.map((length) => length * shortening)
    return { value, step, promise: step.reduce((sum, length, i) => sum + length * descent[i], 0) / 2 }
  }
}

export function withSpectrumModel<T>({ brightness, noise }: Scene, work: (model: SpectrumModel) => T): T {
  const engine = engineFor('f32')
  return engine.scoped(() => work(new SpectrumModel(new Periodogram(engine, brightness), noise)))
}
