import type { Size } from '../../contract/raster'
import type { Address } from '../engine'
import type { Grid } from '../grid'

/** The orthonormal Haar transform of each channel, in place, for any size. `synthesise` is the paper's W. */
export class Haar {
  private readonly scratch: Address
  /** The corner that each level transforms. */
  private readonly corners: Size[]

  constructor(
    private readonly grid: Grid,
    levels: number,
  ) {
    this.scratch = grid.engine.allocate(grid.plane)
    this.corners = Array.from({ length: levels }, (_, level) => ({
      width: Math.ceil(grid.width / 2 ** level),
      height: Math.ceil(grid.height / 2 ** level),
    }))
  }

  analyse(image: Address): void {
    const { grid, scratch } = this
    for (let c = 0; c < grid.channels; c++) {
      for (const { width, height } of this.corners)
        grid.engine.simd.haarSplit(grid.planeOf(image, c), scratch, grid.pitch, width, height)
    }
  }

  synthesise(coefficients: Address): void {
    const { grid, scratch, corners } = this
    for (let c = 0; c < grid.channels; c++) {
      for (let level = corners.length - 1; level >= 0; level--) {
        grid.engine.simd.haarMerge(
          grid.planeOf(coefficients, c),
          scratch,
          grid.pitch,
          corners[level].width,
          corners[level].height,
        )
      }
    }
  }
}
