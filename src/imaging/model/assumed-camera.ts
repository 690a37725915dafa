// The camera that a picture is taken to have come from.
import type { Settings } from '../../contract/settings'
import { between, slopeAt } from '../camera/curve'
import type { Camera } from '../camera/response'
import { SHARPENING_RADIUS } from '../camera/sharpening'
import { isPaper, modelsCamera, orElse } from './choices'
import type { Facts } from './facts'

/** How far under its level a clipped sample may lie: by rounding, and by JPEG's scatter. */
const SCATTER = { plain: 1.5 / 255, jpeg: 5.5 / 255 }
/** The map reads some sharpening in any picture. From this amount on, a camera has processed it. */
const PROCESSED = 0.35

/** A picture that was blurred as it is stored has been through no camera since. */
export function processingOf(settings: Settings, facts: Facts): { cameraSharpening: number; toneCurve: number } {
  if (!modelsCamera(settings)) return { cameraSharpening: 0, toneCurve: 0 }
  const { sharpening = 0, steepening = 0 } = facts.processing ?? {}
  const share = sharpening >= PROCESSED ? facts.light : 0
  const read = (amount: number, most: number): number =>
    Math.min(most, Math.max(0, Math.round(100 * share * amount) / 100))
  return {
    cameraSharpening: orElse(settings.cameraSharpening, read(sharpening, 4)),
    toneCurve: orElse(settings.toneCurve, read(steepening, 0.8)),
  }
}

export function cameraOf(settings: Settings, facts: Facts): Camera {
  const { range, curve, light, survey } = facts
  const { cameraSharpening, toneCurve } = processingOf(settings, facts)
  const scatter = survey.isJpeg ? SCATTER.jpeg : SCATTER.plain
  return {
    white: range.white,
    curve: between({ ...curve, steepening: toneCurve }, light),
    ...(cameraSharpening > 0 && { sharpening: { amount: cameraSharpening, radius: SHARPENING_RADIUS } }),
    level: survey.level,
    growth: settings.simulate || !modelsCamera(settings) ? 0 : survey.growth,
    ceilings: isPaper(settings) ? [] : range.clips.map((clip) => ((1 - scatter) * clip) / range.white),
  }
}

/** The solver's 1 as the settings state it. Under the `linear` switch they speak of light, not of stored values. */
export function unitOf({ linear }: Settings, { white, curve, level }: Camera): number {
  return linear ? white * slopeAt(curve, level) : white
}
