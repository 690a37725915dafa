import type { Address } from '../engine/engine'
import { Fft, fftLength } from '../engine/fft'
import type { Grid } from '../engine/grid'
import type { Extension } from '../operators/blur'
import type { Blur } from '../model/scene-blur'

/** Of the kernels of a field, so many stand for all. */
const MOST_KERNELS = 9
const STEPS = 4

/**
 * (Σ scale·BᵀB + damping)⁻¹. For convolutions on a grid that wraps around, that is a division of spectra. For any other
 * blur, such a division by its mean power preconditions a few steps of conjugate gradients.
 */
export class DampedInverse {
  private readonly fft: Fft
  /** Σ scale·|K|², as the real parts of a spectrum. */
  private readonly power: Address
  private readonly spectrum: Address
  private readonly padded: Address
  private readonly isExact: boolean

  constructor(
    private readonly grid: Grid,
    private readonly blurs: { blur: Blur; scale: number }[],
    extension: Extension,
  ) {
    const { engine, width, height } = grid
    const fft = (this.fft = new Fft(engine, fftLength(width), fftLength(height)))
    this.power = engine.allocate(fft.length)
    this.spectrum = engine.allocate(fft.length)
    this.padded = engine.allocate(fft.width * fft.height)
    const wraps = extension === 'periodic' && fft.width === width && fft.height === height
    this.isExact = wraps && blurs.every(({ blur }) => blur.kernel)
    for (const { blur, scale } of blurs) {
      const stride = Math.ceil(blur.kernels.length / MOST_KERNELS)
      const kernels = blur.kernels.filter((_, i) => i % stride === 0)
      for (const kernel of kernels) {
        fft.transferFunction(kernel, this.spectrum)
        engine.simd.addCorrelation(this.power, scale / kernels.length, this.spectrum, this.spectrum, fft.length)
      }
    }
  }

  /** The mean over all frequencies of a function of the power. */
  meanOf(measure: (power: number) => number): number {
    const { fft } = this
    const powers = this.grid.engine.view(this.power, fft.length)
    let sum = 0
    for (let fy = 0; fy <= fft.height / 2; fy++) {
      const count = fy % (fft.height / 2) === 0 ? 1 : 2
      for (let fx = 0; fx < fft.width; fx++) sum += count * measure(powers[fft.indexOf(fx, fy)])
    }
    return sum / (fft.width * fft.height)
  }

  /** Writes the first `wanted` channels of the answer to `out`, and may write the others. Each has its own damping. */
  solve(out: Address, image: Address, dampings: number[], wanted = this.grid.channels): void {
    if (this.isExact) return this.divide(out, image, dampings, wanted)
    const { grid } = this
    const { engine, length, channels } = grid
    const { simd } = engine
    engine.scoped(() => {
      const [residual, direction, mapped, ...scratch] = Array.from({ length: 5 }, () => grid.allocate())
      engine.copy(residual, image, length)
      engine.clear(out, length)
      for (let step = 0, last = Infinity; step < STEPS; step++) {
        this.divide(mapped, residual, dampings, channels)
        const size = simd.dot(mapped, residual, length)
        simd.combine(direction, 1, mapped, size / last, direction, length)
        last = size
        this.multiply(mapped, direction, dampings, scratch)
        const stride = size / simd.dot(direction, mapped, length)
        if (!(stride > 0 && stride < Infinity)) return
        simd.combine(out, 1, out, stride, direction, length)
        simd.combine(residual, 1, residual, -stride, mapped, length)
      }
    })
  }

  private multiply(out: Address, image: Address, dampings: number[], [blurred, back]: Address[]): void {
    const { grid } = this
    const { simd } = grid.engine
    for (let c = 0; c < grid.channels; c++) {
      const plane = grid.planeOf(image, c)
      simd.combine(grid.planeOf(out, c), dampings[c], plane, 0, plane, grid.plane)
    }
    for (const { blur, scale } of this.blurs) {
      blur.forward(blurred, image)
      blur.adjoint(back, blurred)
      simd.combine(out, 1, out, scale, back, grid.length)
    }
  }

  private divide(out: Address, image: Address, dampings: number[], channels: number): void {
    const { grid, fft, spectrum, padded } = this
    const { engine, width, height, pitch } = grid
    for (let c = 0; c < channels; c++) {
      engine.clear(padded, fft.width * fft.height)
      engine.simd.copyRows(padded, fft.width, grid.planeOf(image, c), pitch, width, height)
      fft.forward(spectrum, padded)
      engine.simd.divideSpectra(spectrum, spectrum, this.power, dampings[c], fft.length)
      fft.inverse(padded, spectrum)
      engine.simd.copyRows(grid.planeOf(out, c), pitch, padded, fft.width, width, height)
    }
  }
}
