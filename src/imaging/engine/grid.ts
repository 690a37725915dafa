import type { Address, Engine } from './engine'

/** The layout of an image in an engine: one plane per channel, rows padded with zeros to whole vectors. */
export class Grid {
  /** Reals between rows, in a plane, and in all planes. */
  readonly pitch: number
  readonly plane: number
  readonly length: number
  /** A row that is 1 on the image's columns and 0 on the padding. */
  readonly columns: Address

  constructor(
    readonly engine: Engine,
    readonly width: number,
    readonly height: number,
    readonly channels: number,
  ) {
    this.pitch = 4 * Math.ceil(width / 4)
    this.plane = this.pitch * height
    this.length = this.plane * channels
    this.columns = engine.allocate(this.pitch)
    engine.view(this.columns, width).fill(1)
  }

  allocate(): Address {
    return this.engine.allocate(this.length)
  }

  /** out = image times the plane `factors`, in every channel. */
  scale(out: Address, image: Address, factors: Address): void {
    for (let c = 0; c < this.channels; c++) {
      this.engine.simd.multiply(this.planeOf(out, c), this.planeOf(image, c), factors, this.plane)
    }
  }

  planeOf(image: Address, channel: number): Address {
    return this.engine.at(image, channel * this.plane)
  }
}
