import type { Kernel, Rect, Size } from '../../../contract/raster'
import type { Address, Engine } from '../../engine/engine'
import { Fft, fftLength } from '../../engine/fft'
import { LAPLACIAN } from '../../operators/kernels'
import { CLIPPED, MEASURED, UNKNOWN, type Scene } from '../scene'

const FILLING_STEPS = 10
/** Fewer clipped pixels than this share do no harm. */
const LEAST_CLIPPED = 0.001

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
  readonly hasHighlights: boolean
  /** Planes: what the scene says that the blurred picture is at least, and at most. */
  private readonly least: Address
  private readonly most: Address

  /** `margin` is the size of the largest kernel that will be used. Kernels are fitted to `core`. */
  constructor(
    readonly engine: Engine,
    readonly scene: Scene,
    margin: Size,
    private readonly core?: Rect,
  ) {
    this.width = fftLength(scene.brightness.width + margin.width)
    this.height = fftLength(scene.brightness.height + margin.height)
    this.area = this.width * this.height
    this.fft = new Fft(engine, this.width, this.height)
    this.laplacian = this.fft.transferFunction(LAPLACIAN)
    this.observed = this.plane()
    this.mask = this.plane()
    this.least = this.plane()
    this.most = this.plane()
    this.gradients = this.field()
    let clipped = 0
    for (let i = 0; i < scene.states.length; i++) clipped += scene.states[i] & CLIPPED
    this.hasHighlights = clipped > LEAST_CLIPPED * scene.states.length
    this.drawScene()
    this.drawMask(core ?? { ...scene.brightness, x: 0, y: 0 })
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

  /** Σ|field|² over the core. */
  energyInCore(field: Address): number {
    const { engine, area, core } = this
    if (!core) return engine.simd.dot(field, field, 2 * area)
    return engine.scoped(() => {
      const masked = this.plane()
      return this.partsOf(field).reduce((sum, part) => {
        engine.simd.multiplyReals(masked, part, this.mask, area)
        return sum + engine.simd.dot(masked, part, area)
      }, 0)
    })
  }

  /** Takes `predicted` for the observed image wherever the scene does not contradict it. */
  complete(predicted: Address): void {
    this.engine.simd.holdBetween(this.observed, predicted, this.least, this.most, this.area)
  }

  /**
   * A clipped highlight is no convolution. It becomes one once the kernel has said how bright it was, which
   * Richardson-Lucy's multiplying steps do soonest.
   */
  fillHighlights(kernel: Kernel): void {
    const { engine, fft, area } = this
    if (!this.hasHighlights) return
    engine.scoped(() => {
      const [transfer, spectrum] = [fft.transferFunction(kernel), this.spectrum()]
      const [sharp, extrapolated, work] = [this.plane(), this.plane(), this.plane()]
      const blur = (source: Address, adjoint: boolean): void => {
        fft.forward(spectrum, source)
        engine.simd.multiplySpectra(spectrum, spectrum, transfer, adjoint, fft.length)
        fft.inverse(work, spectrum)
      }
      for (const plane of [sharp, extrapolated]) engine.copy(plane, this.observed, area)
      for (let step = 0; step < FILLING_STEPS; step++) {
        blur(extrapolated, false)
        engine.simd.shortfall(work, this.least, this.most, area)
        blur(work, true)
        engine.simd.stepByFactor(sharp, extrapolated, work, step / (step + 2), area)
      }
      blur(sharp, false)
      this.complete(work)
    })
  }

  /** Fades each edge of the scene into the opposite one. */
  private drawScene(): void {
    const { width, height, values } = this.scene.brightness
    const { states } = this.scene
    const [least, most] = [this.least, this.most].map((plane) => this.engine.view(plane, this.area))
    const view = this.engine.view(this.observed, this.area)
    least.fill(-Infinity)
    most.fill(Infinity)
    for (let y = 0; y < height; y++) {
      for (let from = y * width, to = y * this.width; from < (y + 1) * width; from++, to++) {
        view[to] = values[from]
        if (states[from] !== UNKNOWN) least[to] = values[from]
        if (states[from] === MEASURED) most[to] = values[from]
      }
    }
    const fade = (start: number, step: number, known: number, length: number): void => {
      const last = view[start + (known - 1) * step]
      const slope = (view[start] - last) / (length - known + 1)
      for (let i = known; i < length; i++) view[start + i * step] = last + slope * (i - known + 1)
    }
    for (let y = 0; y < height; y++) fade(y * this.width, 1, width, this.width)
    for (let x = 0; x < this.width; x++) fade(x, this.width, height, this.height)
  }

  private drawMask({ x: left, y: top, width, height }: Rect): void {
    const { states, brightness } = this.scene
    const view = this.engine.view(this.mask, this.area)
    const [right, bottom] = [
      Math.min(left + width, brightness.width - 1),
      Math.min(top + height, brightness.height - 1),
    ]
    for (let y = top; y < bottom; y++) {
      for (let x = left, i = y * brightness.width + left; x < right; x++, i++) {
        if ((states[i] | states[i + 1] | states[i + brightness.width]) === MEASURED) view[y * this.width + x] = 1
      }
    }
  }
}
