import { meritsOn } from '../../imaging/blind/judge/trial'
import { leadsFromLights, type Lead } from '../../imaging/blind/propose/beam'
import { kernelOfLights } from '../../imaging/blind/propose/streaks'
import { scaleOf, sceneIn, tellingViews, type Pyramid, type View } from '../../imaging/blind/pyramid'

const WINDOW_SIDE = 800
/** A longer streak is taken from a coarser level. */
const LONGEST = 64

interface Input {
  pyramid: Pyramid
  witnesses: View[]
  size: number
}

/** The leads that lamps or stars give on the witnesses' level, if there are any. */
export default function blurLights({ pyramid, witnesses, size }: Input): Lead[] {
  const [{ level }] = witnesses
  const scene = sceneIn(tellingViews(pyramid, level, [WINDOW_SIDE])[0], { light: 1 })
  const found = kernelOfLights(scene, Math.min(LONGEST, size * scaleOf(level) - 4))
  if (!found) return []
  const leads = leadsFromLights(found, level)
  const merits = meritsOn(witnesses, leads)
  return leads.map((lead, i) => ({ ...lead, merit: merits[i] }))
}
