import { OPPONENT } from '../camera/colour'
import type { Address } from '../engine/engine'
import type { Grid } from '../engine/grid'

/** Reals of a plane that are turned at a time, so that they stay in the nearest cache. */
const STRETCH = 1024

/** Writes `out` from `source`, which may be the same: `count` reals of a channel, `offset` reals into an image. */
type Work = (out: Address, source: Address, offset: number, count: number, channel: number) => void

/** The colours that a picture is solved in: opponent ones, or the file's own. Sensors clip, and light ends, in RGB. */
export class Colours {
  private readonly forward: Address
  private readonly backward: Address
  private readonly scratch: Address

  constructor(
    private readonly grid: Grid,
    readonly opponent: boolean,
  ) {
    const { engine } = grid
    this.forward = engine.allocateFrom(OPPONENT.flat())
    this.backward = engine.allocateFrom(OPPONENT.flatMap((_, row) => OPPONENT.map((vector) => vector[row])))
    this.scratch = engine.allocate(3 * STRETCH)
  }

  fromRgb(out: Address, image: Address): void {
    this.mix(out, image, this.forward)
  }

  toRgb(out: Address, image: Address): void {
    this.mix(out, image, this.backward)
  }

  /** Has `work` see `source` in RGB, and turns what it writes back into these colours. */
  inRgb(out: Address, source: Address, work: Work): void {
    const { grid, scratch } = this
    const { engine, plane, channels } = grid
    if (!this.opponent) {
      for (let c = 0; c < channels; c++) work(grid.planeOf(out, c), grid.planeOf(source, c), c * plane, plane, c)
      return
    }
    for (let start = 0; start < plane; start += STRETCH) {
      const count = Math.min(STRETCH, plane - start)
      engine.simd.mixPlanes(scratch, STRETCH, engine.at(source, start), plane, this.backward, count)
      for (let c = 0; c < channels; c++) {
        const stretch = engine.at(scratch, c * STRETCH)
        work(stretch, stretch, c * plane + start, count, c)
      }
      engine.simd.mixPlanes(engine.at(out, start), plane, scratch, STRETCH, this.forward, count)
    }
  }

  private mix(out: Address, image: Address, matrix: Address): void {
    const { engine, plane, length } = this.grid
    if (this.opponent) engine.simd.mixPlanes(out, plane, image, plane, matrix, plane)
    else engine.copy(out, image, length)
  }
}
