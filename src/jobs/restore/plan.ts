import { InputError } from '../../contract/errors'
import type { KnownKernelSpec } from '../../contract/kernel-spec'
import type { Kernel, Raster } from '../../contract/raster'
import type { Settings } from '../../contract/settings'
import { planFor } from '../../imaging/model/automatic'
import { reachOf, type Plan } from '../../imaging/model/plan'
import { buildKernel, trimmed } from '../../imaging/operators/kernels'
import { sizedFor } from '../../imaging/tiles/layout'
import { coreOf, type Outline } from '../../imaging/tiles/outline'
import type { TaskRunner } from '../pool'
import { chooseKernel, defaultSecondKernel } from './choose-kernels'
import { examine, type Scene } from './examine'
import type { RestoreControls } from './types'

/** A kernel whose measured error reaches this may be another blur altogether. */
const ROUGH = 0.2

export interface Planned {
  plan: Plan
  isRough: boolean
  /** The same with further shots, each of which was planned alone. */
  along(others: Plan[]): Plan
}

function checkKernelFits({ width, height }: Kernel, image: Raster, name: string): void {
  if (width <= image.width && height <= image.height) return
  throw new InputError(
    `${name} is ${image.width}×${image.height}, smaller than its ${width}×${height} kernel; use a smaller kernel`,
  )
}

/** The plan for undoing one kernel, in the whole picture or inside an outline. */
export async function planOf(
  pool: TaskRunner,
  { name, observed, ...scene }: Scene & { name: string; observed: Raster },
  { kernel, outline }: { kernel: KnownKernelSpec; outline?: Outline },
  settings: Settings,
  controls: RestoreControls,
): Promise<Planned> {
  const secondSpec = settings.secondKernel ?? defaultSecondKernel(settings.second, kernel)
  const secondKernel =
    settings.second === 'kernel' ? (await chooseKernel(pool, secondSpec, scene.measured, controls)).spec : null
  for (const spec of settings.iterations === 0 ? [] : [kernel, secondKernel ?? kernel])
    checkKernelFits(buildKernel(spec), scene.measured, name)

  const measured = outline
    ? coreOf(scene.measured, outline, reachOf({ kernel: trimmed(buildKernel(kernel)) }))
    : scene.measured
  const facts = await examine(pool, { ...scene, measured, kernel, secondKernel }, settings, controls.signal)
  const along = (others: Plan[]): Plan => sizedFor(observed, planFor(settings, facts, others), settings, !outline)
  return { plan: along([]), isRough: (facts.check?.error ?? 0) >= ROUGH, along }
}
