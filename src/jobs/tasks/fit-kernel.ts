import type { Kernel, Raster } from '../../contract/raster'
import { fitOfKernel, type KernelFit } from '../../imaging/estimate/kernel-error'

interface FitRequest {
  part: Raster
  kernel: Kernel
  noise: number
  linear: boolean
}

export default function fitKernel({ part, kernel, noise, linear }: FitRequest): KernelFit | undefined {
  return fitOfKernel(part, kernel, noise, linear)
}
