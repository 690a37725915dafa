import type { KnownKernelSpec } from '../../contract/kernel-spec'
import { chooseAmong, type Finding } from '../../imaging/blind/judge/choice'
import type { Scene } from '../../imaging/blind/scene'
import type { TaskContext } from '../task'
import { ticksFor } from '../ticks'

interface Input {
  scene: Scene
  tried: KnownKernelSpec[]
  size: number
}

export default function estimateChoice({ scene, tried, size }: Input, context: TaskContext<number>): Finding {
  return chooseAmong(scene, tried, size, ticksFor(context))
}
