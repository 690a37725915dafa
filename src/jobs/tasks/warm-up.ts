import type { Settings } from '../../contract/settings'
import { planFor } from '../../imaging/model/automatic'
import { restoreTile } from '../../imaging/tiles/restore-tile'

const SIDE = 256

/** Restores a pattern and drops the result, so that the loops are compiled and optimised before the first real tile. */
export default function warmUp(settings: Settings): void {
  const observed = {
    width: SIDE,
    height: SIDE,
    channels: 1 as const,
    data: new Uint8Array(SIDE * SIDE).map((_, i) => i % 200),
  }
  const survey = { noise: 0.01, contrast: 0.02, span: 0.8 }
  const facts = { kernel: { type: 'disk', radius: 7 }, secondKernel: null, survey, depth: 8, compared: false } as const
  const plan = planFor({ ...settings, second: 'none', quality: 'standard', iterations: 3 }, facts)
  restoreTile({ plan, method: settings.method, observed, depth: 8 })
}
