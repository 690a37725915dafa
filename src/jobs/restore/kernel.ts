import type { KernelSpec, KnownKernelSpec } from '../../contract/kernel-spec'
import type { Kernel } from '../../contract/raster'
import { readMeasuredKernel } from '../../files/kernel/file'
import { buildKernel, matrixSpec } from '../../imaging/operators/kernels'

export interface ResolvedKernel {
  spec: KnownKernelSpec
  kernel: Kernel
  /** How a file was read. */
  notes: string[]
}

export async function resolveKernel(spec: Exclude<KernelSpec, { type: 'auto' }>): Promise<ResolvedKernel> {
  if (spec.type !== 'file') return { spec, kernel: buildKernel(spec), notes: [] }
  const { kernel, channels, notes } = await readMeasuredKernel(spec.path)
  return { spec: matrixSpec(kernel, channels), kernel, notes }
}
