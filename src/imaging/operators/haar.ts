import type { Size } from '../../contract/raster'
import type { Address } from '../engine/engine'
import type { Grid } from '../engine/grid'

/** The orthonormal Haar transform of each channel, for any size. `synthesise` is the paper's W. */
export class Haar {
  private readonly lines: Address
  /** What each level transforms: the start of every row, of every second row, and so on. */
  private readonly levels: (Size & { pitch: number })[]

  constructor(
    private readonly grid: Grid,
    levels: number,
  ) {
    this.lines = grid.engine.allocate(2 * grid.pitch)
    this.levels = Array.from({ length: levels }, (_, level) => ({
      pitch: grid.pitch * 2 ** level,
      width: Math.ceil(grid.width / 2 ** level),
      height: Math.ceil(grid.height / 2 ** level),
    }))
  }

  /** In place. */
  analyse(image: Address): void {
    const { grid, lines } = this
    for (let c = 0; c < grid.channels; c++) {
      for (const { pitch, width, height } of this.levels)
        grid.engine.simd.haarSplit(grid.planeOf(image, c), lines, pitch, width, height)
    }
  }

  synthesise(image: Address, coefficients: Address): void {
    const { grid, lines, levels } = this
    for (let c = 0; c < grid.channels; c++) {
      const out = grid.planeOf(image, c)
      const plane = grid.planeOf(coefficients, c)
      for (let level = levels.length - 1, coarse = plane; level >= 0; level--, coarse = out) {
        const { pitch, width, height } = levels[level]
        grid.engine.simd.haarMerge(out, coarse, plane, lines, pitch, width, height)
      }
    }
  }
}
