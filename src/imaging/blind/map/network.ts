import type { Size } from '../../../contract/raster'
import type { Address, Engine } from '../../engine/engine'
import type { Plane } from '../plane'
import { BLOCK, CELL, detailOf, INPUTS, SQUARE, writeSquares } from './inputs'
import { FREQUENCIES, spectraOf } from './spectra'
import { mapWeights, OUTPUTS, type Layer } from './weights'

/** In pixels. The loops work on squares of 4×4 cells, and so on 16 rows of a dense layer. */
const GRAIN = 4 * CELL
const ROWS = 16

/** What the network says of each cell of a picture, and the contrast of the cell's fine detail. */
export interface Cells extends Size {
  outputs: Float32Array
  contrasts: Float32Array
}

/** Features, pixel by pixel. The picture covers the part that is `used`. */
interface FeatureMap extends Size {
  address: Address
  used: Size
}

function rectify(values: Float32Array, biases: Float32Array): void {
  for (let i = 0; i < values.length; i += biases.length) {
    for (let j = 0; j < biases.length; j++) values[i + j] = Math.max(0, values[i + j] + biases[j])
  }
}

/** The network of training/blur_map/network.py. Lives in the current scope of an engine in f32. */
export class MapNetwork {
  private readonly matrices = new Map<Layer, Address>()
  private readonly scratch: Address

  constructor(private readonly engine: Engine) {
    for (const layer of Object.values(mapWeights()).flat())
      this.matrices.set(layer, engine.allocateFrom(layer.matrices))
    this.scratch = engine.allocate(engine.simd.layerScratchBytes() / engine.realBytes)
  }

  /** The picture has tones from 0 to 1, and its sides are whole blocks. */
  run(tones: Plane): Cells {
    const { engine } = this
    const { pixels, trunk } = mapWeights()
    return engine.scoped(() => {
      const detail = detailOf(tones)
      const [width, height] = [tones.width, tones.height].map((side) => (Math.ceil(side / GRAIN) * GRAIN) / SQUARE)
      const used = { width: tones.width / SQUARE, height: tones.height / SQUARE }
      const squares = { address: engine.allocate(INPUTS * width * height), width, height, used }
      const contrasts = writeSquares(this.floats(squares, INPUTS), width, tones, detail).values
      const cells = pixels.reduce((map, layer) => this.apply(layer, map), squares)
      this.addBlocks(cells, spectraOf(engine, detail))
      const last = trunk.reduce((map, layer) => this.apply(layer, map), cells)
      const [all, row] = [this.floats(last, OUTPUTS), OUTPUTS * last.used.width]
      const outputs = new Float32Array(row * last.used.height)
      for (let y = 0; y < last.used.height; y++)
        outputs.set(all.subarray(OUTPUTS * last.width * y).subarray(0, row), y * row)
      return { ...last.used, outputs, contrasts }
    })
  }

  private floats({ address, width, height }: Omit<FeatureMap, 'used'>, channels: number): Float32Array {
    return this.engine.view(address, channels * width * height) as Float32Array
  }

  private apply(layer: Layer, map: FeatureMap): FeatureMap {
    const { engine, scratch } = this
    const { inputs, outputs, side, biases, floor } = layer
    const matrices = this.matrices.get(layer)!
    const shrunk = ({ width, height }: Size): Size =>
      side === 2 ? { width: width / 2, height: height / 2 } : { width, height }
    const { width, height } = shrunk(map)
    const out = { address: engine.allocate(outputs * width * height), width, height, used: shrunk(map.used) }
    const view = this.floats(out, outputs)
    if (side < 3) {
      // A row of a dense layer is laid out as the 2×2 cell of a map that is one cell wide.
      engine.simd.shrinkLayer(
        out.address,
        map.address,
        matrices,
        width,
        height,
        (inputs * side * side) / 4,
        outputs,
        scratch,
      )
      if (biases) rectify(view, biases)
      return out
    }
    view.set(biases ?? [])
    for (let filled = outputs; filled < view.length; filled *= 2) view.copyWithin(filled, 0, filled)
    engine.simd.convolveLayer(out.address, map.address, matrices, width, height, inputs, outputs, 1, floor, scratch)
    // With zeros beyond the picture, the next layer finds its edge where PyTorch does.
    for (let y = 0; y < height; y++) {
      view.fill(0, outputs * (y * width + (y < out.used.height ? out.used.width : 0)), outputs * (y + 1) * width)
    }
    return out
  }

  /** Adds what the dense layers make of each block's spectrum to the block's cells. */
  private addBlocks(cells: FeatureMap, spectra: Float32Array): void {
    const layers = mapWeights().spectra
    const size = { width: 1, height: ROWS * Math.ceil(spectra.length / FREQUENCIES / ROWS) }
    const rows = { ...size, used: size, address: this.engine.allocate(FREQUENCIES * size.height) }
    this.floats(rows, FREQUENCIES).set(spectra)
    const { outputs } = layers[layers.length - 1]
    const blocks = this.floats(
      layers.reduce((map, layer) => this.apply(layer, map), rows),
      outputs,
    )
    const [view, span] = [this.floats(cells, outputs), BLOCK / CELL]
    for (let y = 0; y < cells.used.height; y++) {
      for (let x = 0; x < cells.used.width; x++) {
        const from = outputs * (Math.floor(y / span) * (cells.used.width / span) + Math.floor(x / span))
        for (let i = 0, to = outputs * (y * cells.width + x); i < outputs; i++) view[to + i] += blocks[from + i]
      }
    }
  }
}
