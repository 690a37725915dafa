import type { Kernel } from '../../contract/raster'
import type { Quadratic } from '../../imaging/blind/candidates/kernel-fit'
import { refitted } from '../../imaging/blind/refine/refit'

export default function blurRefit({ kernel, misfits }: { kernel: Kernel; misfits: Quadratic[] }): Kernel {
  return refitted(kernel, misfits)
}
