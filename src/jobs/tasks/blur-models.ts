import type { Candidate } from '../../imaging/blind/candidate'
import type { Pyramid } from '../../imaging/blind/pyramid'
import { fitModels, type ModelSearch } from '../../imaging/blind/candidates/models'
import type { TaskContext } from '../task'
import { ticksFor } from '../ticks'

export default function blurModels(
  { pyramid, ...search }: { pyramid: Pyramid } & ModelSearch,
  context: TaskContext,
): Candidate[] {
  return fitModels(pyramid, search, ticksFor(context))
}
