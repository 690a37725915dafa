import type { Raster } from '../../contract/raster'
import { survey, type Survey } from '../../imaging/survey'

export default function surveyTask({ sample, linear }: { sample: Raster; linear: boolean }): Survey {
  return survey(sample, linear)
}
