import type { KernelSpec, KnownKernelSpec } from '../../contract/kernel-spec'
import type { Kernel } from '../../contract/raster'
import { readKernelFile } from '../../files/kernel/file'
import { buildKernel, matrixSpec } from '../../imaging/operators/kernels'

export interface ResolvedKernel {
  spec: KnownKernelSpec
  kernel: Kernel
}

export async function resolveKernel(spec: Exclude<KernelSpec, { type: 'auto' }>): Promise<ResolvedKernel> {
  if (spec.type !== 'file') return { spec, kernel: buildKernel(spec) }
  const kernel = await readKernelFile(spec.path)
  return { spec: matrixSpec(kernel), kernel }
}
