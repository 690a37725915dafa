import type { Candidate } from '../../imaging/blind/candidate'
import type { Pyramid } from '../../imaging/blind/pyramid'
import { findSweeps } from '../../imaging/blind/turning/sweep'

export default function blurSweeps({ pyramid, count }: { pyramid: Pyramid; count: number }): Candidate[] {
  return findSweeps(pyramid, count)
}
