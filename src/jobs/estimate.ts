import type { BlurEstimate, EstimateOptions } from '../contract/estimate'
import { cropRaster, type Raster } from '../contract/raster'
import { spreadOf } from '../imaging/estimate/kernel-shape'
import { matrixSpec } from '../imaging/kernels'
import type { Pool } from './pool'
import type findShake from './tasks/find-shake'

export interface EstimateControls {
  /** Aborting rejects with `Cancelled`. */
  signal?: AbortSignal
  onProgress?: (fraction: number) => void
}

/** Finds the blur from the image alone. */
export async function estimateBlur(
  pool: Pool,
  image: Raster,
  options: Partial<EstimateOptions> = {},
  controls: EstimateControls = {},
): Promise<BlurEstimate> {
  const [width, height] = [Math.min(512, image.width), Math.min(512, image.height)]
  const region = options.region ?? { x: (image.width - width) >> 1, y: (image.height - height) >> 1, width, height }
  const size = Math.max(3, Math.min(options.size ?? 31, region.width >> 2, region.height >> 2))
  const kernel = await pool.run<typeof findShake>('find-shake', { image: cropRaster(image, region), size }, controls)
  if (spreadOf(kernel) < 1.2) {
    return {
      verdict: 'sharp',
      kernel: { type: 'box', size: 1 },
      confidence: 0.5,
      region,
      message: 'The image is sharp.',
    }
  }
  return { verdict: 'blurred', kernel: matrixSpec(kernel), confidence: 0.5, region, message: 'Found camera shake.' }
}
