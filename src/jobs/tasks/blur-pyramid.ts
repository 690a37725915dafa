import type { CodedMask } from '../../contract/mask'
import type { Rect } from '../../contract/raster'
import { crispnessOf, isSteepAllOver, softLevelOf } from '../../imaging/blind/judge/crispness'
import { SHARP } from '../../imaging/blind/judge/verdict'
import type { Photo } from '../../imaging/blind/layer'
import { pyramidOf, sceneIn, tellingViews, type Pyramid } from '../../imaging/blind/pyramid'
import { isFeatureless } from '../../imaging/blind/scene'

const SIDE = 720
/** Noise hides less on a copy a quarter the size. */
const QUIET_LEVEL = 4

export interface FirstLook {
  pyramid: Pyramid
  hasFeatures: boolean
  crispness: number
  /** Every telling part has edges as steep as a sharp picture's. */
  isSteepAllOver: boolean
  softLevel: number
}

export default function blurPyramid(input: { photo: Photo; bounds: Rect; mask?: CodedMask }): FirstLook {
  const pyramid = pyramidOf(input.photo, input.bounds, input.mask)
  const [fine, quiet] = [0, QUIET_LEVEL].map((level) => sceneIn(tellingViews(pyramid, level, [SIDE])[0], { light: 0 }))
  const crispness = crispnessOf(fine)
  const isSteep = crispness > SHARP.least && isSteepAllOver(pyramid)
  return {
    pyramid,
    hasFeatures: !isFeatureless(quiet),
    crispness,
    isSteepAllOver: isSteep,
    softLevel: softLevelOf(pyramid),
  }
}
