import type { Size } from '../../contract/raster'
import type { Address, Engine } from '../engine/engine'
import type { Layer, UNetWeights } from './u-net-weights'

/** The coarsest map has a quarter of the cells each way, and the loops work on squares of 4×4. */
const GRAIN = 16
const FLOAT = Float32Array.BYTES_PER_ELEMENT

/** A feature map, and room for the inner one of its blocks. */
interface Level extends Size {
  map: Address
  inner: Address
}

/** That of training/unet.py. Lives in the engine's current scope. */
export class UNet {
  /** Of its map, which may be larger than was asked for. */
  readonly width: number
  readonly height: number
  private readonly features: Address
  private readonly matrices: Address
  private readonly scratch: Address

  /** `memory` is the share of its features that a run hands to the next. */
  constructor(
    private readonly engine: Engine,
    private readonly weights: UNetWeights,
    size: Size,
    private readonly memory = 0,
  ) {
    const { channels, matrices } = weights
    this.width = GRAIN * Math.ceil(size.width / GRAIN)
    this.height = GRAIN * Math.ceil(size.height / GRAIN)
    this.features = this.room(this.bytesOf(channels.fine))
    this.matrices = this.room(matrices.byteLength)
    this.floats(this.matrices, matrices.length).set(matrices)
    this.scratch = this.room(engine.simd.layerScratchBytes())
  }

  /** `write` fills in each cell's inputs, which are zero, and `read` gets its outputs. */
  run(write: (cells: Float32Array) => void, read: (cells: Float32Array) => void): void {
    const { width, height } = this
    const { channels } = this.weights
    this.engine.scoped(() => {
      // The fine blocks' inner map is idle while the others are in use, and holds them all.
      const [middle, coarse] = [this.bytesOf(channels.middle / 4), this.bytesOf(channels.coarse / 16)]
      const spare = this.room(Math.max(this.bytesOf(channels.fine), 2 * (middle + coarse)))
      const lowest = spare + 2 * middle
      write(this.floats(spare, channels.input * width * height))
      this.pass(
        { width, height, map: this.features, inner: spare },
        { width: width / 2, height: height / 2, map: spare, inner: spare + middle },
        { width: width / 4, height: height / 4, map: lowest, inner: lowest + coarse },
      )
      read(this.floats(spare, channels.output * width * height))
    })
  }

  /** Of so many floats for each cell. */
  private bytesOf(floats: number): number {
    return FLOAT * floats * this.width * this.height
  }

  private room(bytes: number): Address {
    return this.engine.allocate(bytes / this.engine.realBytes)
  }

  /** Valid until the engine's next allocation. */
  private floats(address: Address, length: number): Float32Array {
    return new Float32Array(this.engine.view(address, 0).buffer, address, length)
  }

  /** From the cells in the fine level's inner map, and back to it. */
  private pass(fine: Level, middle: Level, coarse: Level): void {
    const { layers } = this.weights
    this.convolve(layers.head, fine, fine.map, fine.inner, this.memory)
    this.block(layers.fineIn, fine)
    this.resize('shrinkLayer', layers.downMiddle, middle, middle.map, fine.map)
    this.block(layers.middleIn, middle)
    this.resize('shrinkLayer', layers.downCoarse, coarse, coarse.map, middle.map)
    this.block(layers.coarseIn, coarse)
    this.block(layers.coarseOut, coarse)
    this.resize('growLayer', layers.upMiddle, coarse, middle.map, coarse.map)
    this.block(layers.middleOut, middle)
    this.resize('growLayer', layers.upFine, middle, fine.map, middle.map)
    this.block(layers.fineOut, fine)
    this.convolve(layers.tail, fine, fine.inner, fine.map, 0)
  }

  /** map += second(max(0, first(map))) */
  private block([first, second]: Layer[], level: Level): void {
    this.convolve(first, level, level.inner, level.map, 0, 0)
    this.convolve(second, level, level.map, level.inner, 1)
  }

  private convolve(layer: Layer, size: Size, out: Address, map: Address, keep: number, floor = -Infinity): void {
    const { inputs, outputs, offset } = layer
    const matrices = this.matrices + FLOAT * offset
    this.engine.simd.convolveLayer(
      out,
      map,
      matrices,
      size.width,
      size.height,
      inputs,
      outputs,
      keep,
      floor,
      this.scratch,
    )
  }

  private resize(loop: 'shrinkLayer' | 'growLayer', layer: Layer, smaller: Size, out: Address, map: Address): void {
    const { inputs, outputs, offset } = layer
    const matrix = this.matrices + FLOAT * offset
    this.engine.simd[loop](out, map, matrix, smaller.width, smaller.height, inputs, outputs, this.scratch)
  }
}
