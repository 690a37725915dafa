import type { EstimateOptions } from '../../contract/estimate'
import type { KnownKernelSpec } from '../../contract/kernel-spec'
import { chooseAmong, type Finding } from '../../imaging/estimate/candidates'
import type { Scene } from '../../imaging/estimate/scene'
import type { TaskContext } from '../task'
import { ticksFor } from '../ticks'

interface Input {
  scene: Scene
  tried: KnownKernelSpec[]
  model: EstimateOptions['model']
  size: number
}

export default function estimateChoice({ scene, tried, ...wanted }: Input, context: TaskContext<number>): Finding {
  return chooseAmong(scene, tried, wanted, ticksFor(context))
}
