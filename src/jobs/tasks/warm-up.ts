import type { Settings } from '../../contract/settings'
import { STRAIGHT } from '../../imaging/camera/curve'
import { engineFor } from '../../imaging/engine/engine'
import { planFor } from '../../imaging/model/automatic'
import type { Facts } from '../../imaging/model/facts'
import { restoreTile } from '../../imaging/tiles/restore-tile'

const SIDE = 128
/** Reals that a grey tile takes. The system hands out memory a page at a time, which is slow the first time. */
const TILE_ROOM = 6_000_000

/** Restores a pattern and drops the result, so that the loops are compiled and optimised before the first real tile. */
export default function warmUp(settings: Settings): void {
  const observed = {
    width: SIDE,
    height: SIDE,
    channels: 1 as const,
    data: new Uint8Array(SIDE * SIDE).map((_, i) => i % 200),
  }
  const facts: Facts = {
    kernel: { type: 'disk', radius: 7 },
    secondKernel: null,
    survey: { noise: 0.01, contrast: 0.02, span: 0.8, level: 0.4, growth: 0, isJpeg: false },
    shape: observed,
    range: { white: 1, clips: [1] },
    curve: STRAIGHT,
    light: 0,
    compared: false,
  }
  const plan = planFor(
    { ...settings, field: null, refocus: false, second: 'none', quality: 'standard', iterations: 3 },
    facts,
  )
  restoreTile({ plan, method: settings.method, observed, depth: 8 })
  const engine = engineFor(plan.settings.precision)
  engine.scoped(() => engine.clear(engine.allocate(TILE_ROOM), TILE_ROOM))
}
