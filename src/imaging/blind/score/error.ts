// The blur map's network also knows how far a picture is from its sharp scene, whether it is soft, noisy or rings.
import type { Kernel } from '../../../contract/raster'
import { extremeOf } from '../../camera/flaws/gauge'
import { PLAIN_CAMERA } from '../../camera/response'
import { SHARPENING_RADIUS, unsharpened } from '../../camera/sharpening'
import type { Address, Engine } from '../../engine/engine'
import { Canvas } from '../candidates/canvas'
import { headOf, kindsIn } from '../map/cells'
import { BLOCK, CELL, pooled } from '../map/inputs'
import type { MapNetwork } from '../map/network'
import { OUTPUTS } from '../map/weights'
import { fillHoles, type Plane } from '../plane'
import type { View } from '../pyramid'

/** In pixels: what is added around a window for the FFT, and what is cut off each side, where the filter rings. */
const [PADDING, MARGIN] = [32, 16]
/** The weight of the gradient in Wiener's filter. */
const DAMPING = 0.015

/** What the network sees in a window. Each is a sum over its cells. */
export interface Look {
  /** The squared error that is expected, and the squared contrast of the fine detail. */
  error: number
  detail: number
  /** That contrast, and the same times the odds of being sharp, and times the amount of halo. */
  contrast: number
  sharp: number
  halo: number
}

/** Of a restored window. Both are squared, like the error. */
export interface Change {
  /** How far it moved. A move of over twice the error can only add to that. */
  change: number
  /** How far it went under its darkest tone, as ringing does. */
  undershoot: number
}

/** Looks at a window, as it is and restored. Lives in the engine's current scope. */
export class ErrorGauge {
  readonly before: Look
  private readonly original: Plane
  private readonly darkest: number
  /** With the camera's sharpening undone, as the restoration will have it. */
  private readonly tones: Plane
  private readonly inner: { x: number; y: number; width: number; height: number }
  /** NaN for a cell with unknown pixels. */
  private readonly known: Float32Array
  private readonly spectra = new Map<boolean, { canvas: Canvas; spectrum: Address }>()

  constructor(
    private readonly engine: Engine,
    private readonly network: MapNetwork,
    { layer }: View,
  ) {
    const holed = { width: layer.width, height: layer.height, values: layer.encoded }
    const [width, height] = [layer.width, layer.height].map(
      (side) => BLOCK * Math.max(1, Math.floor((side - 2 * MARGIN) / BLOCK)),
    )
    this.inner = { x: (layer.width - width) >> 1, y: (layer.height - height) >> 1, width, height }
    const stored = fillHoles(holed)
    this.known = pooled(this.cut(holed.values, holed.width), CELL).values
    this.original = this.cut(stored.values, holed.width)
    this.darkest = extremeOf(this.original.values, -1)
    this.before = this.lookAt(this.original)
    this.tones = withoutHalo(stored, this.before.halo / this.before.contrast)
  }

  /** After Wiener's filter, on the tones or on their squares, which stand for light. */
  after(kernel: Kernel, isLinear: boolean): Look & Change {
    const { engine } = this
    const { canvas, spectrum } = this.spectra.get(isLinear) ?? this.transform(isLinear)
    const { fft } = canvas
    return engine.scoped(() => {
      const [transfer, data, restored, plane] = [
        fft.transferFunction(kernel),
        canvas.spectrum(),
        canvas.spectrum(),
        canvas.plane(),
      ]
      engine.simd.multiplySpectra(data, spectrum, transfer, true, fft.length)
      engine.simd.multiplySpectra(transfer, transfer, transfer, true, fft.length)
      engine.simd.blendSpectra(restored, data, transfer, canvas.laplacian, 0, DAMPING, fft.length)
      fft.inverse(plane, restored)
      const part = this.cut(engine.view(plane, canvas.area) as Float32Array, canvas.width)
      toTones(part.values, isLinear)
      return { ...this.lookAt(part), ...changeOf(part.values, this.original.values, this.darkest) }
    })
  }

  private transform(isLinear: boolean): { canvas: Canvas; spectrum: Address } {
    const { engine, tones } = this
    const brightness = isLinear ? { ...tones, values: tones.values.map((tone) => tone * tone) } : tones
    const scene = { brightness, states: new Uint8Array(tones.values.length), noise: 0 }
    const canvas = new Canvas(engine, scene, { width: PADDING, height: PADDING })
    const made = { canvas, spectrum: canvas.spectrum() }
    canvas.fft.forward(made.spectrum, canvas.observed)
    this.spectra.set(isLinear, made)
    return made
  }

  private cut(plane: Float32Array, pitch: number): Plane {
    const { x, y, width, height } = this.inner
    const values = new Float32Array(width * height)
    for (let row = 0; row < height; row++)
      values.set(plane.subarray((y + row) * pitch + x).subarray(0, width), row * width)
    return { width, height, values }
  }

  private lookAt(tones: Plane): Look {
    const { outputs, contrasts } = this.network.run(tones)
    const look = { error: 1e-12, detail: 0, contrast: 0, sharp: 0, halo: 0 }
    contrasts.forEach((contrast, i) => {
      if (Number.isNaN(this.known[i])) return
      const cell = outputs.subarray(OUTPUTS * i)
      look.error += (contrast * Math.exp(headOf(cell, 'error')[0])) ** 2
      look.detail += contrast * contrast
      look.contrast += contrast
      look.sharp += contrast * kindsIn(cell).sharp
      look.halo += contrast * headOf(cell, 'sharpening')[0]
    })
    return look
  }
}

function withoutHalo({ width, height, values }: Plane, amount: number): Plane {
  const sharpening = amount > 0 ? { amount, radius: SHARPENING_RADIUS } : undefined
  const { data } = unsharpened({ width, height, channels: 1, data: values }, { ...PLAIN_CAMERA, sharpening })
  return { width, height, values: data as Float32Array }
}

function changeOf(tones: Float32Array, original: Float32Array, darkest: number): Change {
  let change = 0
  let undershoot = 0
  for (let i = 0; i < tones.length; i++) {
    change += (tones[i] - original[i]) ** 2
    undershoot += Math.max(0, darkest - tones[i]) ** 2
  }
  return { change: change / CELL ** 2, undershoot: undershoot / CELL ** 2 }
}

function toTones(values: Float32Array, isLinear: boolean): void {
  for (let i = 0; i < values.length; i++) {
    const value = Math.min(1, Math.max(0, values[i]))
    values[i] = isLinear ? Math.sqrt(value) : value
  }
}
