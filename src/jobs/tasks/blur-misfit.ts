import type { Kernel } from '../../contract/raster'
import type { Settings } from '../../contract/settings'
import type { Quadratic } from '../../imaging/blind/candidates/kernel-fit'
import { sceneIn, type View } from '../../imaging/blind/pyramid'
import { learnedMisfit } from '../../imaging/blind/refine/refit'
import type { Reading } from '../../imaging/blind/scene'

interface Input {
  view: View
  reading: Reading
  kernel: Kernel
  defaults: Settings
  seed: number
}

export default function blurMisfit({ view, reading, kernel, defaults, seed }: Input): Quadratic {
  return learnedMisfit(sceneIn(view, reading), kernel, defaults, seed)
}
