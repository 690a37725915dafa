import type { Kernel, Size } from '../../contract/raster'
import type { Address, Engine } from '../engine/engine'
import { Fft, fftLength } from '../engine/fft'

export type ConvolutionMethod = 'direct' | 'separable' | 'fft'

/**
 * out(p) = Σ k(q) · in(p − q) on a plane without padding, and its adjoint. What lies past the plane's edge is up to
 * the method, so results count only where the kernel fits.
 */
export interface Convolution extends Size {
  /** Write the input here. */
  readonly input: Address
  readonly output: Address
  apply(adjoint: boolean): void
}

/** Time per pixel in units of one tap: measured with `npm run bench`. */
const FFT_COST = 70
const PASS_COST = 3

/** The row and column whose product is the kernel, if there are such. */
export function factorise({ width, height, values }: Kernel): [Kernel, Kernel] | undefined {
  const peak = values.reduce((best, value, i) => (Math.abs(value) > Math.abs(values[best]) ? i : best), 0)
  const [peakX, peakY] = [peak % width, Math.floor(peak / width)]
  const row = values.slice(peakY * width, (peakY + 1) * width)
  const column = Float64Array.from({ length: height }, (_, y) => values[y * width + peakX] / values[peak])
  const slack = 1e-14 * Math.abs(values[peak])
  if (values.some((value, i) => Math.abs(value - row[i % width] * column[Math.floor(i / width)]) > slack)) return
  return [
    { width, height: 1, values: row },
    { width: 1, height, values: column },
  ]
}

const tapCount = (kernel: Kernel): number => kernel.values.reduce((count, value) => count + Number(value !== 0), 0)

export function cheapestMethod(kernel: Kernel): ConvolutionMethod {
  const direct = tapCount(kernel)
  const separable = factorise(kernel)?.reduce((cost, factor) => cost + tapCount(factor), PASS_COST) ?? Infinity
  if (FFT_COST < Math.min(direct, separable)) return 'fft'
  return separable < direct ? 'separable' : 'direct'
}

/** A convolution on a plane of at least `size`. */
export function createConvolution(engine: Engine, kernel: Kernel, size: Size, method: ConvolutionMethod): Convolution {
  if (method !== 'fft') {
    return new TapConvolution(
      engine,
      (method === 'separable' && factorise(kernel)) || [kernel],
      size.width,
      size.height,
    )
  }
  const [width, height] = [fftLength(size.width), fftLength(size.height)]
  const circular = new CircularConvolution(engine, kernel, width, height)
  const plane = engine.allocate(width * height)
  return { width, height, input: plane, output: plane, apply: (adjoint) => circular.apply(plane, plane, adjoint) }
}

/** Convolution that wraps around a plane whose sides are FFT lengths. */
export class CircularConvolution {
  private readonly fft: Fft
  private readonly transfer: Address
  private readonly spectrum: Address

  constructor(
    private readonly engine: Engine,
    kernel: Kernel,
    width: number,
    height: number,
  ) {
    this.fft = new Fft(engine, width, height)
    this.transfer = this.fft.transferFunction(kernel)
    this.spectrum = engine.allocate(this.fft.length)
  }

  apply(out: Address, plane: Address, adjoint: boolean): void {
    this.fft.forward(this.spectrum, plane)
    this.engine.simd.multiplySpectra(this.spectrum, this.spectrum, this.transfer, adjoint, this.fft.length)
    this.fft.inverse(out, this.spectrum)
  }
}

interface TapPass {
  from: Address
  to: Address
  taps: number
  weights: Address
  offsets: Address
  adjointOffsets: Address
}

/** One pass per factor, over the plane as one long row. Zero taps cost nothing, which suits thin motion trails. */
class TapConvolution implements Convolution {
  readonly input: Address
  readonly output: Address
  private readonly length: number
  private readonly passes: TapPass[] = []

  constructor(
    private readonly engine: Engine,
    factors: Kernel[],
    readonly width: number,
    readonly height: number,
  ) {
    this.length = 4 * Math.ceil((width * height) / 4)
    // Zeros before and after the plane, for the taps that reach past it.
    const guard = 16 * Math.ceil((width * (Math.max(...factors.map((factor) => factor.height >> 1)) + 1)) / 16)
    const guarded = (): Address => engine.at(engine.allocate(this.length + 2 * guard), guard)
    this.input = this.output = guarded()
    for (const { width: columns, height: rows, values } of factors) {
      const used = [...values.keys()].filter((i) => values[i] !== 0)
      const shifts = used.map((i) => (Math.floor(i / columns) - (rows >> 1)) * width + (i % columns) - (columns >> 1))
      this.passes.push({
        from: this.output,
        to: (this.output = guarded()),
        taps: used.length,
        weights: engine.allocateFrom(used.map((i) => values[i])),
        offsets: engine.allocateIndices(shifts.map((shift) => -shift * engine.realBytes)),
        adjointOffsets: engine.allocateIndices(shifts.map((shift) => shift * engine.realBytes)),
      })
    }
  }

  apply(adjoint: boolean): void {
    for (const { from, to, taps, weights, offsets, adjointOffsets } of this.passes) {
      this.engine.simd.applyTaps(to, from, this.length, adjoint ? adjointOffsets : offsets, weights, taps)
    }
  }
}
