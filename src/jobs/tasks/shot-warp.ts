import type { Raster, Size } from '../../contract/raster'
import type { Homography } from '../../imaging/shots/homography'
import { alignedShot, type AlignedShot } from '../../imaging/shots/warp'

export default function shotWarp(input: {
  shot: Raster
  map: Homography
  first: Size & Pick<Raster, 'channels'>
}): AlignedShot {
  return alignedShot(input.shot, input.map, input.first)
}
