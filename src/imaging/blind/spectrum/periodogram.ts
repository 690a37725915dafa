import type { Kernel, Size } from '../../../contract/raster'
import { Random } from '../../../solver/random'
import type { Address, Engine } from '../../engine/engine'
import type { Plane } from '../plane'
import { SpectrumWindow } from './spectrum-window'

/** Frequencies are grouped in cells: rings of equal width in log radius, cut into sectors. */
export const SECTORS = 24
const RINGS_PER_OCTAVE = 4
/** In cycles per window. Lower frequencies say more about the subject than about the blur. */
const LOWEST = 4
const THINNED_FROM = 72
const WINDOW = { side: 400, fade: 0.12 }

export interface Cell {
  /** Cycles per pixel. */
  radius: number
  sector: number
  /** Its frequencies are those from `from` up to `to` in the periodogram's lists. */
  from: number
  to: number
}

/** The power of a picture's gradient at a list of frequencies. Lives in the engine's current scope. */
export class Periodogram {
  readonly cells: Cell[] = []
  /** Per frequency: where a spectrum holds it, the power found, and the power that unit white noise would give. */
  readonly places: Int32Array
  readonly power: Float32Array
  readonly whiteNoise: Float32Array
  private readonly window: SpectrumWindow
  private readonly spectrum: Address

  constructor(
    private readonly engine: Engine,
    picture: Plane,
  ) {
    this.window = new SpectrumWindow(engine, picture, WINDOW)
    this.spectrum = engine.allocate(this.window.fft.length)
    const frequencies = this.chooseFrequencies()
    this.places = Int32Array.from(frequencies, ({ place }) => place)
    this.whiteNoise = Float32Array.from(frequencies, ({ whiteNoise }) => whiteNoise)
    this.power = this.gather(this.window.gradientPower())
  }

  /** |K|² at the listed frequencies, smeared as the window smears the picture's spectrum. */
  responseOf(kernel: Kernel): Float32Array {
    this.window.respond(this.spectrum, kernel)
    return this.gather(this.spectrum)
  }

  /** Σ weight·cos(ω·lag) over the listed frequencies, for the lags within `size`. */
  lagsOf(weights: Float32Array, size: Size): Kernel {
    const { engine, spectrum, places } = this
    const { fft } = this.window
    const area = fft.width * fft.height
    const view = engine.view(spectrum, fft.length).fill(0)
    for (let i = 0; i < places.length; i++) view[places[i]] = (weights[i] * area) / 2
    return this.window.lagsOf(spectrum, size)
  }

  private gather(spectrum: Address): Float32Array {
    const { places } = this
    const view = this.engine.view(spectrum, this.window.fft.length)
    const values = new Float32Array(places.length)
    for (let i = 0; i < places.length; i++) values[i] = Math.max(0, view[places[i]])
    return values
  }

  /** Fills `cells`, and returns their frequencies in order. High ones, which abound, are thinned out. */
  private chooseFrequencies(): { place: number; whiteNoise: number }[] {
    const { width, height } = this.window.fft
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
        ;(groups[ring * SECTORS + sector] ??= []).push({ place: this.window.fft.indexOf(column, row), whiteNoise })
      }
    }
    groups.forEach(({ length }, index) => {
      const from = this.cells.at(-1)?.to ?? 0
      const radius = 2 ** (-(Math.floor(index / SECTORS) + 0.5) / RINGS_PER_OCTAVE) / 2
      this.cells.push({ radius, sector: index % SECTORS, from, to: from + length })
    })
    return groups.flat()
  }
}
