import type { Candidate } from '../../imaging/blind/candidate'
import { hear } from '../../imaging/blind/judge/trial'
import type { Pyramid } from '../../imaging/blind/pyramid'

export default function blurHear(input: { pyramid: Pyramid; level: number; candidates: Candidate[] }): number[] {
  return hear(input.pyramid, input.level, input.candidates)
}
