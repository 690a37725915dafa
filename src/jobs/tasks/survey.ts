import type { Sample } from '../../imaging/camera/sample'
import { survey, type Survey } from '../../imaging/camera/survey'

export default function surveyTask({ sample, linear }: { sample: Sample; linear: boolean }): Survey {
  return survey(sample, linear)
}
