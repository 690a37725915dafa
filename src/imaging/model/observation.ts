import type { Raster } from '../../contract/raster'
import { responseOf } from '../camera/response'
import { unsharpened } from '../camera/sharpening'
import type { Address } from '../engine/engine'
import type { Observation } from './data-term'
import type { Frame } from './frame'
import type { Plan, ShotPlan } from './plan'
import { smoothed, trustByBrightness } from './weights'

/** In σ: a larger residual is no noise, and pulls no harder. */
const OUTLIER = 3

/** The light that the first shot recorded, or a further one, and how far each sample is trusted. */
export function observe(
  frame: Frame,
  plan: Plan,
  image: Raster,
  shot?: ShotPlan,
): { observation: Observation; isClipped: boolean } {
  const { grid } = frame
  const { engine } = grid
  const { camera } = shot ?? plan
  const response = responseOf(camera)
  const [values, trust] = [frame.place(unsharpened(image, camera), response), frame.weigh(image)]
  // By the time that the network asks, a further shot's light has been matched to the first's.
  const weigh = (out: Address, by = frame.response): void =>
    engine.scoped(() => trustByBrightness(grid, out, smoothed(grid, values), by))
  const isUneven = plan.settings.camera === 'on' && !response.isEven
  if (isUneven) weigh(trust, response)
  let isClipped = false
  camera.ceilings.forEach((value, c) => {
    const ceiling = response.lightOf(value * camera.white)
    if (engine.simd.largest(grid.planeOf(values, c), grid.plane) < ceiling) return
    const [lights, trusts] = [values, trust].map((address) => engine.view(grid.planeOf(address, c), grid.plane))
    for (let i = 0; i < lights.length; i++) if (lights[i] >= ceiling) trusts[i] = -trusts[i]
    isClipped = true
  })
  const isRobust = plan.settings.camera === 'on' && plan.hasHeadStart
  const limit = isRobust ? (OUTLIER * plan.assumedNoise) / Math.sqrt(shot?.scale ?? 1) : Infinity
  return { observation: { values, trust, limit, ...(isUneven && { sureness: weigh }) }, isClipped }
}
