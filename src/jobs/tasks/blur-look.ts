import { crispnessOf, isSteepAllOver, softLevelOf } from '../../imaging/blind/judge/crispness'
import { SHARP } from '../../imaging/blind/judge/verdict'
import { sceneIn, tellingViews, type Pyramid } from '../../imaging/blind/pyramid'

const SIDE = 720

export interface FirstLook {
  crispness: number
  /** Every telling part has edges as steep as a sharp picture's. */
  isSteepAllOver: boolean
  /** The coarsest level that holds all the detail there is. */
  softLevel: number
}

export default function blurLook(pyramid: Pyramid): FirstLook {
  const crispness = crispnessOf(sceneIn(tellingViews(pyramid, 0, [SIDE])[0], { light: 0 }))
  return {
    crispness,
    isSteepAllOver: crispness > SHARP.least && isSteepAllOver(pyramid),
    softLevel: softLevelOf(pyramid),
  }
}
