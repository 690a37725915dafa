import type { Kernel, Rect, Size } from '../../../contract/raster'
import type { Address, Engine, Reals } from '../../engine/engine'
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
  const left = width >> 1
  for (let y = 0; y < height; y++) {
    const row = ((y - (height >> 1) + shape.height) % shape.height) * shape.width
    values.set(view.subarray(row + shape.width - left, row + shape.width), y * width)
    for (let x = left; x < width; x += shape.width) {
      values.set(view.subarray(row, row + Math.min(shape.width, width - x)), y * width + x)
    }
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
    this.hasHighlights = this.drawScene() > LEAST_CLIPPED * scene.states.length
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
  fillHighlights(kernel: Kernel, steps = FILLING_STEPS): void {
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
      for (let step = 0; step < steps; step++) {
        blur(extrapolated, false)
        engine.simd.shortfall(work, this.least, this.most, area)
        blur(work, true)
        engine.simd.stepByFactor(sharp, extrapolated, work, step / (step + 2), area)
      }
      blur(sharp, false)
      this.complete(work)
    })
  }

  /** Fades each edge of the scene into the opposite one, and counts its clipped pixels. */
  private drawScene(): number {
    const { engine, area, scene } = this
    const { width, height, values } = scene.brightness
    const [view, least, most] = [this.observed, this.least, this.most].map((plane) => engine.view(plane, area))
    least.fill(-Infinity)
    most.fill(Infinity)
    let clipped = 0
    for (let y = 0; y < height; y++) {
      const row = values.subarray(y * width, (y + 1) * width)
      view.set(row, y * this.width)
      clipped += boundRow(least, most, y * this.width, row, scene.states.subarray(y * width))
      fade(view, y * this.width, 1, width, this.width)
    }
    for (let x = 0; x < this.width; x++) fade(view, x, this.width, height, this.height)
    return clipped
  }

  private drawMask({ x: left, y: top, width, height }: Rect): void {
    const { states, brightness } = this.scene
    const view = this.engine.view(this.mask, this.area)
    const count = Math.min(width, brightness.width - 1 - left)
    for (let y = top; y < Math.min(top + height, brightness.height - 1); y++) {
      maskRow(view, y * this.width + left, states, y * brightness.width + left, brightness.width, count)
    }
  }
}

/** Returns how many of the row's pixels are clipped. */
function boundRow(least: Reals, most: Reals, start: number, row: Float32Array, states: Uint8Array): number {
  let clipped = 0
  for (let x = 0; x < row.length; x++) {
    if (states[x] !== UNKNOWN) least[start + x] = row[x]
    if (states[x] === MEASURED) most[start + x] = row[x]
    clipped += states[x] & CLIPPED
  }
  return clipped
}

/** Goes on from the last of the `known` values of a line straight back to its first. */
function fade(plane: Reals, start: number, step: number, known: number, length: number): void {
  const last = plane[start + (known - 1) * step]
  const slope = (plane[start] - last) / (length - known + 1)
  for (let i = known; i < length; i++) plane[start + i * step] = last + slope * (i - known + 1)
}

function maskRow(mask: Reals, to: number, states: Uint8Array, from: number, below: number, count: number): void {
  for (let i = from; i < from + count; i++, to++) {
    if ((states[i] | states[i + 1] | states[i + below]) === MEASURED) mask[to] = 1
  }
}
