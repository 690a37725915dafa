import type { CodedMask } from '../../contract/mask'
import type { Rect } from '../../contract/raster'
import type { Photo } from '../../imaging/blind/layer'
import { pyramidOf, type Pyramid } from '../../imaging/blind/pyramid'

export default function blurPyramid(input: { photo: Photo; bounds: Rect; mask?: CodedMask }): Pyramid {
  return pyramidOf(input.photo, input.bounds, input.mask)
}
