import { allocateSamples, convertSamples, type Kernel, type Raster } from '../../contract/raster'
import { Random } from '../../solver/random'
import { SRGB, STRAIGHT, type Curve } from '../camera/curve'
import { PLAIN_CAMERA, responseOf } from '../camera/response'
import { engineFor } from '../engine/engine'
import { Frame } from '../model/frame'
import { createBlur, type Extension } from '../operators/blur'
import { reachOf } from '../model/plan'
import { cutTile, pasteTile, planTiles } from './tiling'

export interface Degradation {
  kernel: Kernel
  extension: Extension
  /** Blur in linear light: that of sRGB, or of this curve. */
  linear: boolean | Curve
  /** Standard deviation as a share of full scale. */
  noise: number
  seed: number
}

/** The image blurred, with white Gaussian noise: in floats, neither rounded nor clipped. */
export function degrade(image: Raster, { kernel, extension, linear, noise, seed }: Degradation): Raster {
  const engine = engineFor('f64')
  const { width, height, channels, alpha } = image
  const region = { x: 0, y: 0, width, height }
  const reach = reachOf({ kernel })
  const response = responseOf({ ...PLAIN_CAMERA, curve: linear === true ? SRGB : linear || STRAIGHT })
  const blurred = {
    width,
    height,
    channels,
    data: allocateSamples(32, image.data.length),
    alpha: alpha && convertSamples(alpha, 32),
  }
  // Tiles bound the memory; their margins make the result exact.
  for (const tile of planTiles({ region, margin: reach, reach })) {
    const sharp = cutTile(image, tile.solved, extension)
    engine.scoped(() => {
      const frame = new Frame(engine, sharp, reach, extension, response)
      const out = frame.grid.allocate()
      createBlur(frame.grid, kernel, extension).forward(out, frame.place(sharp))
      pasteTile(blurred, region, tile, frame.extract(out, sharp, 32))
    })
  }
  const random = new Random(seed)
  for (let i = 0; noise > 0 && i < blurred.data.length; i++) blurred.data[i] += noise * random.normal()
  return blurred
}
