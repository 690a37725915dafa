import type { Kernel } from '../../contract/raster'
import type { Pyramid } from '../../imaging/blind/pyramid'
import { alignFinely, type Alignment } from '../../imaging/shots/align'
import type { Homography } from '../../imaging/shots/homography'

export default function shotRefine(input: {
  pyramids: Pyramid[]
  kernels: Kernel[]
  light: number
  map: Homography
}): Alignment {
  return alignFinely(input.pyramids, input.kernels, input.light, input.map)
}
