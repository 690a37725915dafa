import { fullScale, type Samples } from '../../contract/raster'
import type { Reals } from '../engine/engine'
import { encoderOf, slopeAt, STRAIGHT, toLight, type Curve } from './curve'

/** It adds `amount` times the difference between the stored values and their Gaussian blur of this σ. */
export interface UnsharpMask {
  amount: number
  radius: number
}

/** What happened to the light after the blur. Values are stored ones, as shares of `white` unless said otherwise. */
export interface Camera {
  /** As a share of full scale. */
  white: number
  curve: Curve
  /** The picture's typical value, at which its noise σ is stated. */
  level: number
  /** The variance of the noise at a value v is σ²·(1 + growth·(v − level)). */
  growth: number
  /** Per channel: samples from here up were clipped. */
  ceilings: number[]
  sharpening?: UnsharpMask
}

export const PLAIN_CAMERA: Camera = { white: 1, curve: STRAIGHT, level: 0.5, growth: 0, ceilings: [] }

/** In the deepest shadows, the noise is taken to be no less than this share of σ. */
const LEAST_NOISE = 0.4
/** Tables run over the root of the light, from black to so many times white. */
const [ENTRIES, BRIGHTEST] = [8192, 256]

/**
 * A camera's way between stored values and the light that is solved for. Light is scaled so that the curve's slope is 1
 * at the typical value: noise, contrast and λ then have one size, whatever the curve.
 */
export class Response {
  /** The light of white. */
  readonly white: number
  /** Whether the noise is the same at every brightness. */
  readonly isEven: boolean
  private readonly encode: (light: number) => number
  private readonly sureness = new Float32Array(ENTRIES + 1)
  /** The stored value by the root of the light, up to white. */
  private stored?: Float64Array
  private readonly tables = new Map<number, Float64Array>()

  constructor(readonly camera: Camera) {
    const { curve, level, growth } = camera
    this.white = 1 / slopeAt(curve, level)
    this.encode = encoderOf(curve)
    this.isEven = curve.power === 1 && growth === 0
    for (let i = 0; i <= ENTRIES; i++) {
      const light = this.lightAt(i) / this.white
      const value = this.encode(Math.min(1, light))
      const variance = (slopeAt(curve, value) * this.white) ** 2 * Math.max(0, 1 + growth * (value - level))
      // Above white nothing is measured, and the noise is taken to grow as that of photons does.
      this.sureness[i] = 1 / Math.sqrt(Math.max(LEAST_NOISE ** 2, variance) * Math.max(1, light))
    }
  }

  /** Of a value that is a share of full scale. */
  lightOf(value: number): number {
    return this.white * toLight(this.camera.curve, value / this.camera.white)
  }

  storedOf(light: number): number {
    return this.camera.white * this.encode(light / this.white)
  }

  /** Turns lights into stored values in place. If they are to be rounded to 16 bits or fewer, a table is exact enough. */
  store(lights: Reals, isRounded: boolean): void {
    const { curve, white } = this.camera
    if (curve.power === 1 && white === 1) return
    if (!isRounded || white !== 1) {
      for (let i = 0; i < lights.length; i++) lights[i] = this.storedOf(lights[i])
      return
    }
    this.stored ??= new Float64Array(ENTRIES + 2).map((_, i) => this.storedOf(this.white * (i / ENTRIES) ** 2))
    interpolateByRoot(lights, this.stored, 1 / this.white)
  }

  /** The light of every value that integer samples can take; undefined for floats. */
  tableFor(samples: Samples): Float64Array | undefined {
    const top = fullScale(samples)
    if (top === 1) return undefined
    if (!this.tables.has(top))
      this.tables.set(
        top,
        new Float64Array(top + 1).map((_, i) => this.lightOf(i / top)),
      )
    return this.tables.get(top)
  }

  /** σ over the noise at this light. */
  surenessAt(light: number): number {
    return this.sureness[this.entryOf(light)]
  }

  private lightAt(entry: number): number {
    return this.white * BRIGHTEST * (entry / ENTRIES) ** 2
  }

  private entryOf(light: number): number {
    return light > 0 ? Math.min(ENTRIES, ENTRIES * Math.sqrt(light / (this.white * BRIGHTEST))) | 0 : 0
  }
}

function interpolateByRoot(values: Reals, table: Float64Array, scale: number): void {
  for (let i = 0; i < values.length; i++) {
    const share = values[i] * scale
    const place = ENTRIES * Math.sqrt(share > 0 ? (share < 1 ? share : 1) : 0)
    const entry = place | 0
    values[i] = table[entry] + (place - entry) * (table[entry + 1] - table[entry])
  }
}

/** As many as a picture can have shots. */
const MOST_KEPT = 8
const kept = new Map<string, Response>()

/** The tiles of a picture share one, with its tables. */
export function responseOf(camera: Camera): Response {
  const key = JSON.stringify(camera)
  if (!kept.has(key) && kept.size === MOST_KEPT) kept.clear()
  if (!kept.has(key)) kept.set(key, new Response(camera))
  return kept.get(key)!
}
