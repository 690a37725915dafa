// The blur map's network also knows how far a picture is from its sharp scene, whether it is soft, noisy or rings.
import type { Kernel } from '../../../contract/raster'
import type { Address, Engine } from '../../engine/engine'
import { Canvas } from '../candidates/canvas'
import { HEADS } from '../map/cells'
import { BLOCK, CELL, pooled } from '../map/inputs'
import type { MapNetwork } from '../map/network'
import { OUTPUTS } from '../map/weights'
import { fillHoles, type Plane } from '../plane'
import type { View } from '../pyramid'

/** In pixels: what is added around a window for the FFT, and what is cut off each side, where the filter rings. */
const [PADDING, MARGIN] = [32, 16]
/** The weight of the gradient in Wiener's filter. */
const DAMPING = 0.015

/** The squared error that is expected in a window, as it is and restored. Lives in the engine's current scope. */
export class ErrorGauge {
  readonly before: number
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
    this.tones = fillHoles(holed)
    this.known = pooled(this.cut(holed.values, holed.width), CELL).values
    this.before = this.errorOf(this.cut(this.tones.values, holed.width))
  }

  /** After Wiener's filter, on the tones or on their squares, which stand for light. */
  after(kernel: Kernel, isLinear: boolean): number {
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
      return this.errorOf(part)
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

  private errorOf(tones: Plane): number {
    const { outputs, contrasts } = this.network.run(tones)
    const errorAt = (cell: number): number =>
      (contrasts[cell] * Math.exp(outputs[OUTPUTS * cell + HEADS.error[0]])) ** 2
    return this.known.reduce((sum, tone, cell) => (Number.isNaN(tone) ? sum : sum + errorAt(cell)), 1e-12)
  }
}

function toTones(values: Float32Array, isLinear: boolean): void {
  for (let i = 0; i < values.length; i++) {
    const value = Math.min(1, Math.max(0, values[i]))
    values[i] = isLinear ? Math.sqrt(value) : value
  }
}
