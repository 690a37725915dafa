import type { Address, Reals } from '../engine/engine'
import type { Grid } from '../engine/grid'
import type { Colours } from '../model/colours'
import { Cells, type Outlook, type View } from './cells'
import type { Evidence } from './evidence'
import type { Tones } from './tones'
import { trainedWeights } from './weights'

/** The scale of the network's answer. */
const STEP = 0.25
/** In whites. A small error in a lamp outweighs all around it, so the network sees no more of one, and leaves it alone. */
const BRIGHTEST = 1.5
/** The filters' damping is stated against this noise and this Σk². */
const ORDINARY = { noise: 0.01, concentration: 0.03 }

export interface Circumstances {
  colours: Colours
  evidence: Evidence
  tones: Tones
  /** The least light, per channel of RGB. */
  floors: number[]
  /** The deviation of the noise, in light. */
  noiseAt(light: number): number
  /** The typical noise, in a picture that runs from black to white. */
  noise: number
  /** From 0 to 1: how far off the kernel may be. */
  doubt: number
}

/**
 * A picture on its way through the rounds, each of which sets it against the data and lets the network correct it.
 * training/prior/rounds.py is the same.
 */
export class Rounds {
  private readonly cells: Cells
  private readonly view: View
  private readonly dampings: number[]
  /** RGB: the picture's tones, and the slope of the tones of the samples that speak of each pixel. */
  private readonly current: Address
  private readonly ambientSlopes: Address
  /** RGB: the light above the brightest. */
  private readonly lamps: Address
  /** Planes: the noise of those samples in light, and the share of them that is trusted. */
  private readonly ambientNoise: Address
  private readonly coverage: Address

  /** `picture` is light in opponent colours. Each round moves it. */
  constructor(
    private readonly grid: Grid,
    private readonly picture: Address,
    private readonly given: Circumstances,
    outlook: Outlook,
  ) {
    const { engine, plane, length, channels } = grid
    const { colours, evidence, tones, noise, doubt } = given
    const concentration = evidence.inverse.meanOf((power) => power)
    const traits = [
      1,
      Math.log(noise / ORDINARY.noise),
      Math.log(concentration / ORDINARY.concentration),
      channels >> 1,
      doubt,
    ]
    const dampings = (this.dampings = trainedWeights().damping.map((form) =>
      Math.exp(form.reduce((sum, factor, i) => sum + factor * traits[i], 0)),
    ))
    const gain = Math.sqrt(evidence.inverse.meanOf((power) => power / (power + dampings[0]) ** 2))

    this.current = grid.allocate()
    this.ambientSlopes = grid.allocate()
    this.lamps = grid.allocate()
    this.ambientNoise = engine.allocate(plane)
    this.coverage = engine.allocate(plane)
    evidence.coverage(this.coverage)
    evidence.ambient(this.ambientSlopes, picture)
    colours.toRgb(this.ambientSlopes, this.ambientSlopes)
    colours.toRgb(this.current, picture)
    const [current, slopes, lamps] = [this.current, this.ambientSlopes, this.lamps].map((image) =>
      engine.view(image, length),
    )
    const noises = engine.view(this.ambientNoise, plane)
    for (let i = 0; i < length; i++) {
      const light = Math.min(tones.white, Math.max(0, slopes[i]))
      noises[i % plane] += given.noiseAt(light) / channels
      slopes[i] = tones.slopeAt(tones.toneOf(light))
      lamps[i] = Math.max(0, current[i] - BRIGHTEST * tones.white)
      current[i] = tones.toneOf(current[i] - lamps[i])
    }

    const [wary, bold] = [grid.allocate(), engine.allocate(plane)]
    // The light is not needed while the network works, so its room holds the tones that are shown.
    this.view = { picture, bold, wary, noise: engine.allocate(plane), strength: engine.allocate(plane), gain, doubt }
    this.cells = new Cells(grid, outlook)
  }

  advance(): void {
    const { grid, picture, view, current } = this
    const { engine, plane } = grid
    const { colours, evidence, tones, floors } = this.given
    const [bold, wary, colour] = this.dampings
    engine.scoped(() => {
      const pull = grid.allocate()
      evidence.pull(pull, picture)
      evidence.inverse.solve(view.wary, pull, [bold, colour, colour], 1)
      engine.copy(view.bold, view.wary, plane)
      evidence.inverse.solve(view.wary, pull, [wary, colour, colour])
    })
    colours.toRgb(view.wary, view.wary)
    this.turnIntoTones()
    colours.fromRgb(view.wary, view.wary)
    colours.fromRgb(view.picture, current)

    this.cells.answer(picture, view)

    colours.toRgb(picture, picture)
    floors.forEach((floor, c) => {
      const [light, tone, lamps] = [picture, current, this.lamps].map((image) =>
        engine.view(grid.planeOf(image, c), plane),
      )
      correct(light, tone, lamps, Number.isFinite(floor) ? tones.toneOf(floor) : floor, tones)
    })
    colours.fromRgb(picture, picture)
  }

  /** From light to tones, though less steeply where a pixel is darker than the samples that speak of it. */
  private turnIntoTones(): void {
    const { view } = this
    const { engine, plane, length, channels } = this.grid
    const { tones } = this.given
    const [current, ambientSlopes, wary] = [this.current, this.ambientSlopes, view.wary].map((image) =>
      engine.view(image, length),
    )
    const [bold, noise, strength, ambientNoise, coverage] = [
      view.bold,
      view.noise,
      view.strength,
      this.ambientNoise,
      this.coverage,
    ].map((address) => engine.view(address, plane))
    for (let pixel = 0; pixel < plane; pixel++) {
      let scales = 0
      let strengths = 0
      for (let i = pixel; i < length; i += plane) {
        const slope = tones.slopeAt(current[i])
        const scale = 2 / (slope + ambientSlopes[i])
        wary[i] *= 2 * scale
        scales += scale
        strengths += slope * scale
      }
      bold[pixel] *= scales / channels
      noise[pixel] = (ambientNoise[pixel] * scales) / channels
      strength[pixel] = (coverage[pixel] * strengths) / channels
    }
  }
}

/** Adds the network's answer to a plane of tones, and writes their light in its place. */
function correct(answer: Reals, current: Reals, lamps: Reals, floor: number, tones: Tones): void {
  for (let i = 0; i < current.length; i++) {
    if (lamps[i] === 0) current[i] = Math.max(floor, current[i] + STEP * answer[i])
    answer[i] = tones.lightOf(current[i]) + lamps[i]
  }
}
