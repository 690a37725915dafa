import type { Address } from '../engine/engine'
import { Fft } from '../engine/fft'
import type { Grid } from '../engine/grid'
import { DataTerm } from './data-term'
import type { Sum } from './term'

/**
 * A circulant matrix P that bounds half the Hessian of every objective, on a frame where blur is circulant too.
 * Measuring steps in its norm makes them as long at the frequencies that the blur has weakened as at the others.
 */
export class Preconditioner {
  private readonly fft: Fft
  /** P's eigenvalues, as the real parts of a spectrum. */
  private readonly symbol: Address
  private readonly spectrum: Address

  constructor(
    private readonly grid: Grid,
    sums: Sum[],
  ) {
    const { engine } = grid
    const fft = (this.fft = new Fft(engine, grid.width, grid.height))
    this.symbol = engine.allocate(fft.length)
    this.spectrum = engine.allocate(fft.length)
    const one = { width: 1, height: 1, values: Float64Array.of(1) }
    for (const term of new Set(sums.flat().map((part) => part.term))) {
      const scale = Math.max(...sums.flat().map((part) => (part.term === term ? part.scale : 0)))
      const isBlur = term instanceof DataTerm
      fft.transferFunction(isBlur ? term.kernel : one, this.spectrum)
      engine.simd.addCorrelation(
        this.symbol,
        isBlur ? scale : scale * term.curvature,
        this.spectrum,
        this.spectrum,
        fft.length,
      )
    }
  }

  /** out = P⁻¹ image */
  solve(out: Address, image: Address): void {
    this.filter(out, image, true)
  }

  multiply(out: Address, image: Address): void {
    this.filter(out, image, false)
  }

  private filter(out: Address, image: Address, invert: boolean): void {
    const { grid, fft, spectrum, symbol } = this
    for (let c = 0; c < grid.channels; c++) {
      fft.forward(spectrum, grid.planeOf(image, c))
      if (invert) grid.engine.simd.divideSpectra(spectrum, spectrum, symbol, 0, fft.length)
      else grid.engine.simd.multiplySpectra(spectrum, spectrum, symbol, false, fft.length)
      fft.inverse(grid.planeOf(out, c), spectrum)
    }
  }
}
