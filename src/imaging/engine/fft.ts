import type { Kernel } from '../../contract/raster'
import type { Address, Engine, Reals } from './engine'

function radicesOf(length: number): number[] | undefined {
  const radices: number[] = []
  for (const radix of [4, 2, 3, 5]) for (; length % radix === 0; length /= radix) radices.push(radix)
  // The last stage needs no twiddle factors, which saves most on the largest radix.
  return length === 1 ? radices.sort((a, b) => a - b) : undefined
}

/** The smallest length from `least` up that `Fft` takes: a multiple of 8 with no prime factor over 5. */
export function fftLength(least: number): number {
  let length = 8 * Math.max(1, Math.ceil(least / 8))
  while (!radicesOf(length)) length += 8
  return length
}

const plans = new Map<number, Float64Array>()

function planFor(length: number): Float64Array {
  if (!plans.has(length)) plans.set(length, Float64Array.from(stagesOf(length)))
  return plans.get(length)!
}

/** For each stage, its radix and its twiddle factors. */
function stagesOf(length: number): number[] {
  const radices = radicesOf(length)
  if (!radices || length % 8 !== 0) throw new RangeError(`No FFT of length ${length}`)
  const plan: number[] = []
  for (const radix of radices) {
    plan.push(radix)
    for (let index = 0; index < length / radix; index++) {
      for (let power = 1; power < radix; power++) {
        const angle = (-2 * Math.PI * index * power) / length
        plan.push(Math.cos(angle), Math.sin(angle))
      }
    }
    length /= radix
  }
  return plan
}

/**
 * X(fx, fy) = Σ u(x, y) · exp(−2πi (fx·x / width + fy·y / height)) for a real plane without padding.
 * Spectra are combined with the loops `multiplySpectra`, `addCorrelation`, `divideSpectra` and `combine`.
 */
export class Fft {
  /** Reals in a spectrum. */
  readonly length: number
  /** Reals between a frequency's real and imaginary parts. */
  readonly lanes: number
  private readonly rowPlan: Address
  private readonly columnPlan: Address
  private readonly scratch: Address

  constructor(
    private readonly engine: Engine,
    readonly width: number,
    readonly height: number,
  ) {
    this.lanes = 16 / engine.realBytes
    this.length = 2 * width * (height / 2 + this.lanes)
    this.rowPlan = engine.allocateFrom(planFor(width))
    this.columnPlan = engine.allocateFrom(planFor(height))
    this.scratch = engine.allocate(4 * this.lanes * (Math.max(width, height) + 16))
  }

  /** Where a spectrum holds the real part of X(fx, fy), for fy up to height / 2. */
  indexOf(fx: number, fy: number): number {
    return (Math.floor(fy / this.lanes) * this.width + fx) * 2 * this.lanes + (fy % this.lanes)
  }

  forward(spectrum: Address, plane: Address): void {
    this.engine.simd.fftForward(spectrum, plane, this.width, this.height, this.rowPlan, this.columnPlan, this.scratch)
  }

  /** Overwrites `spectrum`. */
  inverse(plane: Address, spectrum: Address): void {
    this.engine.simd.fftInverse(plane, spectrum, this.width, this.height, this.rowPlan, this.columnPlan, this.scratch)
  }

  /** Adds a multiple of the identity to the spectrum of a circulant matrix. */
  addConstant(spectrum: Address, value: number): void {
    const { lanes, length } = this
    const entries = this.engine.view(spectrum, length)
    for (let i = 0; i < length; i += 2 * lanes) for (let lane = 0; lane < lanes; lane++) entries[i + lane] += value
  }

  /** The spectrum that multiplies as circular convolution with `kernel` does. Allocated unless `out` is given. */
  transferFunction(kernel: Kernel, out = this.engine.allocate(this.length)): Address {
    const { engine, width, height } = this
    engine.scoped(() => {
      const plane = engine.allocate(width * height)
      const view = engine.view(plane, width * height)
      const left = wrapped(-(kernel.width >> 1), width)
      for (let y = 0; y < kernel.height; y++) {
        const start = wrapped(y - (kernel.height >> 1), height) * width
        addAround(view, start, width, left, kernel.values, y * kernel.width, kernel.width)
      }
      this.forward(out, plane)
    })
    return out
  }
}

const wrapped = (index: number, length: number): number => ((index % length) + length) % length

/** Adds `count` taps to the row of `width` at `start`, from column `x` on and around its end. */
function addAround(
  plane: Reals,
  start: number,
  width: number,
  x: number,
  taps: Float64Array,
  from: number,
  count: number,
): void {
  for (let i = from; i < from + count; i++, x = x + 1 < width ? x + 1 : 0) plane[start + x] += taps[i]
}
