import type { Kernel } from '../../../contract/raster'
import { engineFor, type Address, type Engine, type Reals } from '../../engine/engine'
import { extentOf, IDENTITY } from '../kernel-shape'
import { boxMean } from '../plane'
import { Canvas } from '../candidates/canvas'
import { MEASURED, UNKNOWN, type Scene } from '../scene'
import { bandsOf } from './bands'
import { makeWhitening, type PowerSpectrum } from './whitening'

/** How unlike a sharp photograph's a restored patch is, in three respects. Each is in nats a pixel; less is better. */
export interface Outcome {
  /** Its edges are spread out, or have echoes. */
  scatter: number
  /** The blurred patch has power where the kernel leaves none, or none where it leaves much. */
  misfit: number
  /** Its fine detail is weaker or stronger than its coarse. */
  tilt: number
}

/** A patch as it is. */
export interface Texture {
  scatter: number
  /** The log of how few frequencies hold its power, as they do in a lattice, which a kernel can mimic. */
  regularity: number
}

/** In pixels: gradients fade out over twice this from an edge of the patch, or from an unknown part. */
const FADE = 8
const PADDING = { width: 32, height: 32 }
/** At the standard contrast, nothing finer than this is relied on. */
const LEAST_NOISE = 0.006
/** A gradient under this share of the mean square counts as flat. */
const FLAT = 0.1
const TILT_WORTH = 0.03

/** 1 on known pixels well inside the scene, fading to 0 at its edges and at unknown parts. */
function windowOf({ brightness: { width, height }, states }: Scene): Float32Array {
  const rise = (position: number, length: number): number =>
    Math.min(1, Math.max(0, Math.min(position, length - 2 - position) / (2 * FADE)))
  const across = new Float32Array(width).map((_, x) => rise(x, width))
  const window = new Float32Array(width * height)
  for (let y = 0; y < height; y++) {
    const down = rise(y, height)
    window.set(down === 1 ? across : across.map((share) => down * share), y * width)
  }
  if (!states.includes(UNKNOWN)) return window
  const unknown = new Float32Array(states.length)
  for (let i = 0; i < states.length; i++) if (states[i] === UNKNOWN) unknown[i] = 1
  const near = boxMean({ width, height, values: unknown }, FADE).values
  for (let i = 0; i < window.length; i++) window[i] *= Math.max(0, 1 - 2 * near[i]) ** 2
  return window
}

/** Appends the places of a row's pixels that are measured and well inside the window, and returns the list's length. */
function listScored(list: Int32Array, count: number, start: number, shares: Float32Array, states: Uint8Array): number {
  for (let x = 0; x < shares.length; x++) if (shares[x] > 0.7 && states[x] === MEASURED) list[count++] = start + x
  return count
}

/** With the noise added once more, the frequencies that JPEG emptied are not taken for dips. Returns the mean. */
function gatherPower({ places, steepness, power, variance }: PowerSpectrum, powers: Reals): number {
  let sum = 0
  for (let i = 0; i < power.length; i++) sum += power[i] = powers[places[i]] + variance * steepness[i]
  return sum / power.length
}

function regularityOf({ power, meanPower }: PowerSpectrum): number {
  let squares = 0
  for (let i = 0; i < power.length; i++) squares += power[i] ** 2
  return Math.log1p(squares / power.length / (meanPower ** 2 + 1e-30))
}

function totalLength(across: Reals, down: Reals, pixels: Int32Array): number {
  let sum = 0
  for (let i = 0; i < pixels.length; i++) sum += Math.sqrt(across[pixels[i]] ** 2 + down[pixels[i]] ** 2)
  return sum
}

/** The mean log of the squared gradient over its mean, which is least where a few pixels hold all of it. */
function scatterOf(across: Reals, down: Reals, pixels: Int32Array): number {
  let total = 1e-30
  for (let i = 0; i < pixels.length; i++) total += across[pixels[i]] ** 2 + down[pixels[i]] ** 2
  const scale = pixels.length / total
  let sum = 0
  let product = 1
  for (let i = 0; i < pixels.length; i++) {
    product *= FLAT + scale * (across[pixels[i]] ** 2 + down[pixels[i]] ** 2)
    if ((i & 31) !== 31) continue
    sum += Math.log(product)
    product = 1
  }
  return (sum + Math.log(product)) / pixels.length
}

/**
 * A patch that candidates are tried on. It is restored by Wiener's filter and brought to the same power in every band,
 * so that a kernel gains nothing by explaining the subject's own stripes or softness: it must gather the edges.
 * Lives in the engine's current scope.
 */
export class Patch {
  /** How much there is to see: the sum of the gradient's length over the pixels that are scored. */
  readonly weight: number
  /** Where the canvas holds those pixels. */
  private readonly scored: Int32Array
  private readonly canvas: Canvas
  private readonly window: Address
  private readonly energy: number
  private readonly untouched: Address
  /** The spectra of the windowed gradient's two parts. */
  private readonly spectra: Address[]
  private readonly spectrum: PowerSpectrum
  private unblurred?: { outcome: Outcome; texture: Texture }

  constructor(
    private readonly engine: Engine,
    scene: Scene,
  ) {
    const canvas = (this.canvas = new Canvas(engine, scene, PADDING))
    const { width, height } = scene.brightness
    this.spectra = [canvas.spectrum(), canvas.spectrum()]
    this.window = canvas.plane()
    this.untouched = canvas.plane()
    engine.copy(this.untouched, canvas.observed, canvas.area)

    const [shares, view] = [windowOf(scene), engine.view(this.window, canvas.area)]
    const scored = new Int32Array(shares.length)
    let count = 0
    for (let y = 0; y < height; y++) {
      const row = shares.subarray(y * width, (y + 1) * width)
      view.set(row, y * canvas.width)
      count = listScored(scored, count, y * canvas.width, row, scene.states.subarray(y * width))
    }
    this.scored = scored.subarray(0, count)
    const [across, down] = canvas.partsOf(canvas.gradients).map((part) => engine.view(part, canvas.area))
    this.weight = totalLength(across, down, this.scored)
    this.energy = engine.simd.dot(this.window, this.window, canvas.area)
    const bands = bandsOf(canvas.fft)
    const variance = Math.max(scene.noise, LEAST_NOISE) ** 2
    this.spectrum = {
      ...bands,
      variance,
      meanPower: 0,
      power: new Float32Array(bands.places.length),
      lanes: canvas.fft.lanes,
    }
  }

  /** By how much the kernel's outcome is better than that of no blur, and the texture with its highlights filled in. */
  improvementBy(kernel: Kernel): Outcome & { texture: Texture } {
    const { engine, canvas } = this
    if (this.scored.length === 0) return { scatter: 0, misfit: 0, tilt: 0, texture: { scatter: 0, regularity: 0 } }
    if (canvas.hasHighlights) {
      engine.copy(canvas.observed, this.untouched, canvas.area)
      canvas.fillHighlights(kernel)
      this.unblurred = undefined
    }
    if (!this.unblurred) {
      this.analyse()
      const outcome = this.outcomeOf(IDENTITY)
      this.unblurred = { outcome, texture: { scatter: outcome.scatter, regularity: regularityOf(this.spectrum) } }
    }
    const { outcome: before, texture } = this.unblurred
    const { scatter, misfit, tilt } = this.outcomeOf(kernel)
    return { scatter: before.scatter - scatter, misfit: before.misfit - misfit, tilt: before.tilt - tilt, texture }
  }

  private outcomeOf(kernel: Kernel): Outcome {
    const { engine, canvas } = this
    const { fft, area } = canvas
    return engine.scoped(() => {
      const [filter, work, field] = [fft.transferFunction(kernel), canvas.spectrum(), canvas.field()]
      const leak = extentOf(kernel) / Math.min(fft.width, fft.height) / 2
      const spectral = makeWhitening(this.spectrum, engine.view(filter, fft.length), leak)
      const [across, down] = canvas.partsOf(field).map((part, axis) => {
        engine.simd.multiplySpectra(work, this.spectra[axis], filter, true, fft.length)
        fft.inverse(part, work)
        return engine.view(part, area)
      })
      return { scatter: scatterOf(across, down, this.scored), ...spectral }
    })
  }

  private analyse(): void {
    const { engine, canvas, energy } = this
    engine.scoped(() => {
      const [field, total] = [canvas.field(), canvas.spectrum()]
      canvas.gradientOf(field, canvas.observed)
      canvas.partsOf(field).forEach((part, axis) => {
        engine.simd.multiplyReals(part, part, this.window, canvas.area)
        canvas.fft.forward(this.spectra[axis], part)
        engine.simd.addCorrelation(total, 1 / energy, this.spectra[axis], this.spectra[axis], canvas.fft.length)
      })
      this.spectrum.meanPower = gatherPower(this.spectrum, engine.view(total, canvas.fft.length))
    })
  }
}

/** How much better than no blur a kernel explains a scene. It is quick, and so thins out a search. */
export function fitOf(scene: Scene, kernel: Kernel): number {
  const engine = engineFor('f32')
  const { scatter, misfit, tilt } = engine.scoped(() => new Patch(engine, scene).improvementBy(kernel))
  return scatter + misfit + TILT_WORTH * tilt
}
