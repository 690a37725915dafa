import type { KnownKernelSpec } from '../../contract/kernel-spec'
import { tryAttempt, type Attempt } from '../../imaging/blind/propose/attempts'
import type { Scene } from '../../imaging/blind/scene'
import type { TaskContext } from '../task'
import { ticksFor } from '../ticks'

export default function estimateAttempt(
  { scene, attempt }: { scene: Scene; attempt: Attempt },
  context: TaskContext<number>,
): KnownKernelSpec[] {
  return tryAttempt(scene, attempt, ticksFor(context))
}
