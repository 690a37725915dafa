import type { KnownKernelSpec } from '../../contract/kernel-spec'
import { tryAttempt, type Attempt } from '../../imaging/estimate/attempts'
import type { Scene } from '../../imaging/estimate/scene'
import type { TaskContext } from '../task'
import { ticksFor } from '../ticks'

export default function estimateAttempt(
  { scene, attempt }: { scene: Scene; attempt: Attempt },
  context: TaskContext<number>,
): KnownKernelSpec[] {
  return tryAttempt(scene, attempt, ticksFor(context))
}
