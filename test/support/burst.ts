import { cropRaster, withDepth } from '../../src/contract/raster'
import { SRGB } from '../../src/imaging/camera/curve'
import { pyramidOf } from '../../src/imaging/blind/pyramid'
import { composed, shift, similarity } from '../../src/imaging/shots/homography'
import { alignedShot } from '../../src/imaging/shots/warp'
import { blurred } from './blurred'
import { leaves } from './pictures'

export const SIDE = 224
const MARGIN = 32
export const world = withDepth(leaves(SIDE + 2 * MARGIN, SIDE + 2 * MARGIN), 32)
export const framed = (image) => cropRaster(image, { x: MARGIN, y: MARGIN, width: SIDE, height: SIDE })

/** A turn about the middle and a shift. It takes a place in the shot to that in the first one's frame. */
export const moved = (x, y, degrees = 0) =>
  composed(shift(SIDE / 2 + x, SIDE / 2 + y), similarity(1, (degrees * Math.PI) / 180), shift(-SIDE / 2, -SIDE / 2))

export function shotOf(scene, kernel, { map = moved(0, 0), gain = 1, noise = 0.01, seed = 1 } = {}) {
  const { image } = alignedShot(scene, composed(shift(MARGIN, MARGIN), map, shift(-MARGIN, -MARGIN)), scene)
  return framed(blurred({ ...image, data: image.data.map((value) => gain * value) }, kernel, noise, seed))
}

export const pyramidFor = (image) =>
  pyramidOf({ image, white: 1, clips: [1], curve: SRGB }, { x: 0, y: 0, width: image.width, height: image.height })
