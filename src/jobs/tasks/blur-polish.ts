import type { Candidate } from '../../imaging/blind/candidate'
import type { Pyramid } from '../../imaging/blind/pyramid'
import { polished } from '../../imaging/blind/refine/polish'
import type { TaskContext } from '../task'
import { ticksFor } from '../ticks'

export default function blurPolish(
  { pyramid, candidate, level, size }: { pyramid: Pyramid; candidate: Candidate; level: number; size: number },
  context: TaskContext<number>,
): Candidate {
  return polished(pyramid, candidate, level, size, ticksFor(context))
}
