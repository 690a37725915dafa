import type { Candidate } from '../../imaging/blind/candidate'
import type { Pyramid } from '../../imaging/blind/pyramid'
import { measure, type Measurement, type Sample } from '../../imaging/blind/score/measure'

export default function blurMeasure(input: {
  pyramid: Pyramid
  sample: Sample
  candidates: Candidate[]
}): Measurement[][] {
  return measure(input.pyramid, input.sample, input.candidates)
}
