import { readBlurMap, type BlurMap } from '../../imaging/blind/map/read'
import { levelFor, sceneIn, tellingViews, type Pyramid } from '../../imaging/blind/pyramid'
import { isFeatureless } from '../../imaging/blind/scene'

const SIDE = 720
/** Noise hides less on a copy a quarter the size. */
const QUIET_LEVEL = 4

/** Undefined if nothing stands out from the noise. */
export default function blurMap(pyramid: Pyramid): BlurMap | undefined {
  const [view] = tellingViews(pyramid, Math.max(QUIET_LEVEL, levelFor(pyramid, SIDE)), [SIDE])
  return isFeatureless(sceneIn(view, { light: 0 })) ? undefined : readBlurMap(pyramid)
}
