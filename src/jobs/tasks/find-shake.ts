import { Cancelled } from '../../contract/errors'
import type { Kernel, Raster } from '../../contract/raster'
import { boundsOf, momentsOf, reframed } from '../../imaging/estimate/kernel-shape'
import { sceneOf } from '../../imaging/estimate/scene'
import { findShake } from '../../imaging/estimate/shake'
import { trimmed } from '../../imaging/kernels'
import type { TaskContext } from '../task'

export default function task({ image, size }: { image: Raster; size: number }, context: TaskContext<number>): Kernel {
  const kernel = findShake(sceneOf(image), size, (fraction) => {
    if (context.cancelled()) throw new Cancelled()
    context.report(fraction)
  })
  const { x, y } = momentsOf(kernel)
  const { width, height } = boundsOf(kernel)
  return trimmed(
    reframed(kernel, { x: Math.round(x), y: Math.round(y) }, { width: 2 * width + 1, height: 2 * height + 1 }),
  )
}
