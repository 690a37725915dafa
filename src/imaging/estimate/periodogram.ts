import type { Kernel, Size } from '../../contract/raster'
import { Random } from '../../solver/random'
import type { Address, Engine } from '../engine'
import { Fft, fftLength } from '../fft'
import { cutAround } from './canvas'
import type { Plane } from './plane'

/** Frequencies are grouped in cells: rings of equal width in log radius, cut into sectors. */
export const SECTORS = 24
const RINGS_PER_OCTAVE = 4
/** In cycles per window. Lower frequencies say more about the subject than about the blur. */
const LOWEST = 4
const THINNED_FROM = 72
const LARGEST_WINDOW = 400
/** The share of the window, at each end, over which it fades. */
const TAPER = 0.12

export interface Cell {
  /** Cycles per pixel. */
  radius: number
  sector: number
  /** Its frequencies are those from `from` up to `to` in the periodogram's lists. */
  from: number
  to: number
}

function taperOf(length: number): Float64Array {
  return new Float64Array(length).map((_, i) => {
    const depth = Math.min(i + 0.5, length - i - 0.5) / (TAPER * length)
    return depth < 1 ? Math.sin((Math.PI / 2) * depth) ** 2 : 1
  })
}

/** The taper's normalised autocorrelation, at the lags of a plane that wraps around after `length`. */
function overlapOf(taper: Float64Array, length: number): Float64Array {
  const at = (lag: number): number => taper.reduce((sum, value, i) => sum + value * (taper[i + lag] ?? 0), 0)
  const whole = at(0)
  return new Float64Array(length).map((_, lag) => at(Math.min(lag, length - lag)) / whole)
}

/** The power of a picture's gradient at a list of frequencies. Lives in the engine's current scope. */
export class Periodogram {
  readonly fft: Fft
  readonly cells: Cell[] = []
  /** Per frequency: where a spectrum holds it, the power found, and the power that unit white noise would give. */
  readonly places: Int32Array
  readonly power: Float32Array
  readonly whiteNoise: Float32Array
  private readonly overlap: Address
  private readonly spectrum: Address
  private readonly plane: Address

  constructor(
    readonly engine: Engine,
    picture: Plane,
  ) {
    const [across, down] = [picture.width, picture.height].map((side) => taperOf(Math.min(LARGEST_WINDOW, side - 1)))
    const fft = (this.fft = new Fft(engine, fftLength(across.length), fftLength(down.length)))
    const [overlapX, overlapY] = [overlapOf(across, fft.width), overlapOf(down, fft.height)]
    this.plane = engine.allocate(fft.width * fft.height)
    this.spectrum = engine.allocate(fft.length)
    this.overlap = engine.allocateFrom(
      new Float32Array(fft.width * fft.height).map(
        (_, i) => overlapX[i % fft.width] * overlapY[Math.floor(i / fft.width)],
      ),
    )
    const frequencies = this.chooseFrequencies()
    this.places = Int32Array.from(frequencies, ({ place }) => place)
    this.whiteNoise = Float32Array.from(frequencies, ({ whiteNoise }) => whiteNoise)
    this.power = this.measure(picture, across, down)
  }

  /** |K|² at the listed frequencies, smeared as the window smears the picture's spectrum. */
  responseOf(kernel: Kernel): Float32Array {
    const { engine, fft, spectrum, plane } = this
    fft.transferFunction(kernel, spectrum)
    engine.simd.multiplySpectra(spectrum, spectrum, spectrum, true, fft.length)
    fft.inverse(plane, spectrum)
    engine.simd.multiplyReals(plane, plane, this.overlap, fft.width * fft.height)
    fft.forward(spectrum, plane)
    return this.gather(spectrum)
  }

  /** Σ weight·cos(ω·lag) over the listed frequencies, for the lags within `size`. */
  lagsOf(weights: Float32Array, size: Size): Kernel {
    const { engine, fft, spectrum, plane, places } = this
    const area = fft.width * fft.height
    const view = engine.view(spectrum, fft.length).fill(0)
    for (let i = 0; i < places.length; i++) view[places[i]] = (weights[i] * area) / 2
    fft.inverse(plane, spectrum)
    return cutAround(engine, plane, fft, size)
  }

  private gather(spectrum: Address): Float32Array {
    const { places } = this
    const view = this.engine.view(spectrum, this.fft.length)
    const values = new Float32Array(places.length)
    for (let i = 0; i < places.length; i++) values[i] = Math.max(0, view[places[i]])
    return values
  }

  /** Fills `cells`, and returns their frequencies in order. High ones, which abound, are thinned out. */
  private chooseFrequencies(): { place: number; whiteNoise: number }[] {
    const { width, height } = this.fft
    const lowest = LOWEST / Math.min(width, height)
    const dense = THINNED_FROM / Math.sqrt(width * height)
    const random = new Random(0)
    const groups: { place: number; whiteNoise: number }[][] = []
    for (let row = 1; row < height / 2; row++) {
      for (let column = 0; column < width; column++) {
        const [fx, fy] = [column / width - (2 * column < width ? 0 : 1), row / height]
        const radius = Math.sqrt(fx * fx + fy * fy)
        if (radius < lowest || radius >= 0.5 || random.uniform() > (dense / radius) ** 2) continue
        const ring = Math.floor(-RINGS_PER_OCTAVE * Math.log2(2 * radius))
        const sector = Math.round((SECTORS * Math.atan2(fy, fx)) / Math.PI) % SECTORS
        const whiteNoise = 4 * (Math.sin(Math.PI * fx) ** 2 + Math.sin(Math.PI * fy) ** 2)
        ;(groups[ring * SECTORS + sector] ??= []).push({ place: this.fft.indexOf(column, row), whiteNoise })
      }
    }
    groups.forEach(({ length }, index) => {
      const from = this.cells.at(-1)?.to ?? 0
      const radius = 2 ** (-(Math.floor(index / SECTORS) + 0.5) / RINGS_PER_OCTAVE) / 2
      this.cells.push({ radius, sector: index % SECTORS, from, to: from + length })
    })
    return groups.flat()
  }

  /** The mean over as many windows as cover the picture. */
  private measure({ width, height, values }: Plane, across: Float64Array, down: Float64Array): Float32Array {
    const { engine, fft, spectrum, plane } = this
    const startsOf = (room: number, window: number): number[] => {
      const steps = Math.round((1.5 * room) / window)
      return steps === 0 ? [room >> 1] : Array.from({ length: steps + 1 }, (_, i) => Math.floor((i * room) / steps))
    }
    const lefts = startsOf(width - 1 - across.length, across.length)
    const tops = startsOf(height - 1 - down.length, down.length)
    const energy = (taper: Float64Array): number => taper.reduce((sum, value) => sum + value * value, 0)
    const share = 1 / (energy(across) * energy(down) * lefts.length * tops.length)
    const total = engine.allocate(fft.length)
    for (const corner of tops.flatMap((top) => lefts.map((left) => top * width + left))) {
      for (const neighbour of [1, width]) {
        const view = engine.view(plane, fft.width * fft.height).fill(0)
        for (let y = 0; y < down.length; y++) {
          for (let x = 0, i = corner + y * width; x < across.length; x++, i++) {
            view[y * fft.width + x] = across[x] * down[y] * (values[i + neighbour] - values[i])
          }
        }
        fft.forward(spectrum, plane)
        engine.simd.addCorrelation(total, share, spectrum, spectrum, fft.length)
      }
    }
    return this.gather(total)
  }
}
