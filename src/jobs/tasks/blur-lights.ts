import type { Candidate } from '../../imaging/blind/candidate'
import { candidatesFromLights } from '../../imaging/blind/candidates/streaks'
import type { BlurSummary } from '../../imaging/blind/map/summary'
import type { Pyramid } from '../../imaging/blind/pyramid'

export default function blurLights({
  pyramid,
  map,
  size,
}: {
  pyramid: Pyramid
  map: BlurSummary
  size: number
}): Candidate[] {
  return candidatesFromLights(pyramid, map, size)
}
