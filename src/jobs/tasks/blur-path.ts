import type { Candidate } from '../../imaging/blind/candidate'
import type { Pyramid } from '../../imaging/blind/pyramid'
import { searchPath, type PathSearch } from '../../imaging/blind/turning/search'
import type { TaskContext } from '../task'
import { ticksFor } from '../ticks'

export default function blurPath(
  { pyramid, ...search }: { pyramid: Pyramid } & PathSearch,
  context: TaskContext,
): Candidate {
  return searchPath(pyramid, search, ticksFor(context))
}
