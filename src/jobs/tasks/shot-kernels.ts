import type { Kernel } from '../../contract/raster'
import { findKernels, type ShotStart } from '../../imaging/shots/kernels'
import type { TaskContext } from '../task'
import { ticksFor } from '../ticks'

export default function shotKernels(input: { starts: ShotStart[]; light: number }, context: TaskContext): Kernel[] {
  return findKernels(input.starts, input.light, ticksFor(context))
}
