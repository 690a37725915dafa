import { sceneIn, tellingViews, type Pyramid } from '../../imaging/blind/pyramid'
import { isFeatureless } from '../../imaging/blind/scene'

const SIDE = 720
/** Noise hides less on a copy a quarter the size. */
const QUIET_LEVEL = 4

/** Whether anything stands out from the noise. */
export default function blurFeatures(pyramid: Pyramid): boolean {
  return !isFeatureless(sceneIn(tellingViews(pyramid, QUIET_LEVEL, [SIDE])[0], { light: 0 }))
}
