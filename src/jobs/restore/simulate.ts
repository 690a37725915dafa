import { UsageError } from '../../contract/errors'
import type { Capture } from '../../contract/capture'
import type { Raster } from '../../contract/raster'
import type { Settings } from '../../contract/settings'
import { between } from '../../imaging/camera/curve'
import { statedCurve } from '../../imaging/camera/profile'
import { givenLight } from '../../imaging/model/choices'
import { resolveKernel } from './kernel'
import type { TaskRunner } from '../pool'
import type degradeTask from '../tasks/degrade'

const DEFAULT_NOISE = 0.01

export function simulatedNoise({ noise }: Settings): number {
  return noise === 'auto' ? DEFAULT_NOISE : noise
}

/** Blurs a sharp image and adds noise. Nothing is known of the scene past its edge, so that is its mirror image. */
export async function simulate(
  pool: TaskRunner,
  image: Raster,
  settings: Settings,
  signal?: AbortSignal,
  capture?: Capture,
): Promise<Raster> {
  if (settings.kernel.type === 'auto') {
    throw new UsageError('kernel: simulating a blur needs a kernel, such as gaussian:sigma=2; auto cannot make one')
  }
  const { kernel } = await resolveKernel(settings.kernel)
  const { seed, boundary } = settings
  const linear = between(statedCurve(capture), givenLight(settings) ?? 0)
  const extension = boundary === 'periodic' ? boundary : 'reflect'
  return pool.run<typeof degradeTask>(
    'degrade',
    { image, kernel, extension, linear, seed, noise: simulatedNoise(settings) },
    { signal },
  )
}
