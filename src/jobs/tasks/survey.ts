import type { Sample } from '../../imaging/sample'
import { survey, type Survey } from '../../imaging/survey'

export default function surveyTask({ sample, linear }: { sample: Sample; linear: boolean }): Survey {
  return survey(sample, linear)
}
