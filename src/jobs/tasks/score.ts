import type { Raster } from '../../contract/raster'
import type { Scores } from '../../contract/report'
import { scoresOf } from '../../imaging/metrics'

export default function scoreTask({ image, reference }: { image: Raster; reference: Raster }): Scores {
  return scoresOf(image, reference)
}
