import type { Kernel, Size } from '../../../contract/raster'
import type { Address, Engine } from '../../engine/engine'
import { Fft, fftLength } from '../../engine/fft'
import { LAPLACIAN } from '../../operators/kernels'
import type { Scene } from '../scene'

/** The values around the origin of a plane that wraps around. */
export function cutAround(engine: Engine, plane: Address, shape: Size, { width, height }: Size): Kernel {
  const view = engine.view(plane, shape.width * shape.height)
  const values = new Float64Array(width * height)
  for (let y = 0; y < height; y++) {
    const row = ((y - (height >> 1) + shape.height) % shape.height) * shape.width
    for (let x = 0; x < width; x++) values[y * width + x] = view[row + ((x - (width >> 1) + shape.width) % shape.width)]
  }
  return { width, height, values }
}

/** A scene in the corner of a larger plane that wraps around, so that blurring is a product of spectra. */
export class Canvas {
  readonly fft: Fft
  readonly width: number
  readonly height: number
  /** Reals in a plane. */
  readonly area: number
  /** The scene, continued smoothly over the rest of the plane. */
  readonly observed: Address
  /** A plane: 1 where both differences of the scene can be trusted, else 0. */
  readonly mask: Address
  /** The gradient field of the scene, zero outside the mask. */
  readonly gradients: Address
  /** The spectrum of ∇ᵀ∇. */
  readonly laplacian: Address

  /** `margin` is the size of the largest kernel that will be used. */
  constructor(
    readonly engine: Engine,
    readonly scene: Scene,
    margin: Size,
  ) {
    this.width = fftLength(scene.brightness.width + margin.width)
    this.height = fftLength(scene.brightness.height + margin.height)
    this.area = this.width * this.height
    this.fft = new Fft(engine, this.width, this.height)
    this.laplacian = this.fft.transferFunction(LAPLACIAN)
    this.observed = this.plane()
    this.mask = this.plane()
    this.gradients = this.field()
    this.resetBorder()
    this.drawMask()
    this.gradientOf(this.gradients, this.observed)
    for (const part of this.partsOf(this.gradients)) engine.simd.multiplyReals(part, part, this.mask, this.area)
  }

  plane(): Address {
    return this.engine.allocate(this.area)
  }

  field(): Address {
    return this.engine.allocate(2 * this.area)
  }

  spectrum(): Address {
    return this.engine.allocate(this.fft.length)
  }

  /** The x and y planes of a gradient field. */
  partsOf(field: Address): Address[] {
    return [field, this.engine.at(field, this.area)]
  }

  gradientOf(field: Address, plane: Address): void {
    this.engine.simd.wrappedGradient(field, plane, this.width, this.height)
  }

  /** Puts the scene back into `observed`, keeping whatever has been predicted around it. */
  pasteScene(): void {
    const { width, height, values } = this.scene.brightness
    const view = this.engine.view(this.observed, this.area)
    for (let y = 0; y < height; y++) view.set(values.subarray(y * width, (y + 1) * width), y * this.width)
  }

  /** Fades each edge of the scene into the opposite one. */
  resetBorder(): void {
    this.pasteScene()
    const { width, height } = this.scene.brightness
    const view = this.engine.view(this.observed, this.area)
    const fade = (start: number, step: number, known: number, length: number): void => {
      const last = view[start + (known - 1) * step]
      const slope = (view[start] - last) / (length - known + 1)
      for (let i = known; i < length; i++) view[start + i * step] = last + slope * (i - known + 1)
    }
    for (let y = 0; y < height; y++) fade(y * this.width, 1, width, this.width)
    for (let x = 0; x < this.width; x++) fade(x, this.width, height, this.height)
  }

  private drawMask(): void {
    const { width, height, values } = this.scene.trusted
    const view = this.engine.view(this.mask, this.area)
    for (let y = 0; y < height - 1; y++) view.set(values.subarray(y * width, (y + 1) * width - 1), y * this.width)
  }
}
