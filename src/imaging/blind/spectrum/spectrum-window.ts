import type { Kernel, Size } from '../../../contract/raster'
import type { Address, Engine, Reals } from '../../engine/engine'
import { Fft, fftLength } from '../../engine/fft'
import { cutAround } from '../candidates/canvas'
import type { Plane } from '../plane'

/** 1 in the middle, fading to 0 over the share `fade` of the length at each end. */
function taperOf(length: number, fade: number): Float64Array {
  return new Float64Array(length).map((_, i) => {
    const depth = Math.min(i + 0.5, length - i - 0.5) / (fade * length)
    return depth < 1 ? Math.sin((Math.PI / 2) * depth) ** 2 : 1
  })
}

/** The taper's autocorrelation, at the lags of a plane that wraps around after `length`. */
function overlapOf(taper: Float64Array, length: number): Float64Array {
  const overlap = new Float64Array(length)
  for (let lag = 0; lag <= length / 2; lag++) {
    let sum = 0
    for (let i = lag; i < taper.length; i++) sum += taper[i] * taper[i - lag]
    overlap[lag] = overlap[(length - lag) % length] = sum
  }
  return overlap
}

function writeDifferences(
  row: Reals,
  values: Float32Array,
  start: number,
  step: number,
  taper: Float64Array,
  scale: number,
): void {
  for (let x = 0; x < taper.length; x++) row[x] = scale * taper[x] * (values[start + x + step] - values[start + x])
}

/** Power spectra of a picture and of kernels, as seen through one tapered window. Lives in the engine's current scope. */
export class SpectrumWindow {
  readonly fft: Fft
  private readonly across: Float64Array
  private readonly down: Float64Array
  /** The sum of the window's squares. */
  private readonly energy: number
  private readonly overlap: Address
  private readonly plane: Address

  constructor(
    private readonly engine: Engine,
    private readonly picture: Plane,
    { side, fade }: { side: number; fade: number },
  ) {
    this.across = taperOf(Math.min(side, picture.width - 1), fade)
    this.down = taperOf(Math.min(side, picture.height - 1), fade)
    const fft = (this.fft = new Fft(engine, fftLength(this.across.length), fftLength(this.down.length)))
    const [overlapX, overlapY] = [overlapOf(this.across, fft.width), overlapOf(this.down, fft.height)]
    this.energy = overlapX[0] * overlapY[0]
    this.plane = engine.allocate(fft.width * fft.height)
    this.overlap = engine.allocate(fft.width * fft.height)
    const row = engine.allocateFrom(overlapX)
    overlapY.forEach((share, y) => {
      engine.simd.combine(engine.at(this.overlap, y * fft.width), share / this.energy, row, 0, row, fft.width)
    })
  }

  /** The power of the picture's gradient: the mean over as many windows as cover the picture. */
  gradientPower(): Address {
    const { engine, fft, plane, across, down } = this
    const { width, height, values } = this.picture
    const startsOf = (room: number, window: number): number[] => {
      const steps = Math.round((1.5 * room) / window)
      return steps === 0 ? [room >> 1] : Array.from({ length: steps + 1 }, (_, i) => Math.floor((i * room) / steps))
    }
    const lefts = startsOf(width - 1 - across.length, across.length)
    const tops = startsOf(height - 1 - down.length, down.length)
    const share = 1 / (this.energy * lefts.length * tops.length)
    const [total, spectrum] = [engine.allocate(fft.length), engine.allocate(fft.length)]
    const view = engine.view(plane, fft.width * fft.height).fill(0)
    for (const corner of tops.flatMap((top) => lefts.map((left) => top * width + left))) {
      for (const step of [1, width]) {
        for (let y = 0; y < down.length; y++) {
          writeDifferences(view.subarray(y * fft.width), values, corner + y * width, step, across, down[y])
        }
        fft.forward(spectrum, plane)
        engine.simd.addCorrelation(total, share, spectrum, spectrum, fft.length)
      }
    }
    return total
  }

  /** Writes |K|², smeared as the window smears the picture's spectrum. */
  respond(spectrum: Address, kernel: Kernel): void {
    const { engine, fft, plane } = this
    fft.transferFunction(kernel, spectrum)
    engine.simd.multiplySpectra(spectrum, spectrum, spectrum, true, fft.length)
    fft.inverse(plane, spectrum)
    engine.simd.multiplyReals(plane, plane, this.overlap, fft.width * fft.height)
    fft.forward(spectrum, plane)
  }

  /** The inverse transform of `spectrum`, which is overwritten, at the lags within `size`. */
  lagsOf(spectrum: Address, size: Size): Kernel {
    this.fft.inverse(this.plane, spectrum)
    return cutAround(this.engine, this.plane, this.fft, size)
  }
}
