import type { Candidate } from '../../imaging/blind/candidate'
import type { Pyramid } from '../../imaging/blind/pyramid'
import { clearerForms, polished } from '../../imaging/blind/refine/polish'
import type { TaskContext } from '../task'
import { ticksFor } from '../ticks'

export default function blurPolish(
  { pyramid, rough, size }: { pyramid: Pyramid; rough: Candidate; size: number },
  context: TaskContext,
): Candidate[] {
  const fine = polished(pyramid, rough, size, ticksFor(context))
  return [fine, ...clearerForms(fine)]
}
