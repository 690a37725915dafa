// The blurs that the map describes. They start the searches, and are candidates themselves.
import type { KnownKernelSpec } from '../../../contract/kernel-spec'
import type { Kernel } from '../../../contract/raster'
import { normalised } from '../../operators/kernels'
import { modelOn, type Candidate } from '../candidate'
import { cleaned, peakOf } from '../kernel-shape'
import { SWEEP_LENGTH } from '../map/roll'
import { isRound, sizeOf, type BlurSummary } from '../map/summary'
import { levelWithin, scaleOf } from '../pyramid'

/** In pixels: the least standard deviation of a bell, which keeps a thin one in one piece. */
const THINNEST = 0.4
/** Undoing too small a blur helps a little, and too large a one rings. So the map's own is taken at this share. */
const CAUTION = 0.85
/** In pixels: the largest size that a kernel is drawn at. */
const LARGEST = 8

/** The straight motion with the map's size and direction, in pixels `scale` times as many. */
export function lineOf({ long, angle }: BlurSummary, scale: number): KnownKernelSpec {
  return { type: 'motion', length: SWEEP_LENGTH * long.size * scale, angle: (180 - (180 * angle) / Math.PI) % 180 }
}

/** The Gaussian with the map's size, width and direction. It removes no frequency, so undoing it cannot ring. */
export function bellOf({ long, angle, width }: BlurSummary, scale: number): Kernel {
  const [along, across] = [1, width].map((share) => Math.max(THINNEST, share * long.size * scale))
  const reach = Math.ceil(2.5 * along)
  const [side, cos, sin] = [2 * reach + 1, Math.cos(angle), Math.sin(angle)]
  const values = new Float64Array(side * side).map((_, i) => {
    const [x, y] = [(i % side) - reach, Math.floor(i / side) - reach]
    return Math.exp(-(((x * cos + y * sin) / along) ** 2 + ((y * cos - x * sin) / across) ** 2) / 2)
  })
  const bell = normalised(side, side, values)
  return cleaned(bell, 0.04 * peakOf(bell), 0)
}

/** The map's blur as a line and a bell, or if it is round, as a disk and a Gaussian. */
export function candidatesFromMap(map: BlurSummary): Candidate[] {
  const size = sizeOf(map)
  const level = levelWithin(size, LARGEST)
  const scale = CAUTION * scaleOf(level)
  const shapes = isRound(map)
    ? [
        modelOn(level, { type: 'disk', radius: 2 * size * scale }),
        modelOn(level, { type: 'gaussian', sigma: CAUTION * size * scale }),
      ]
    : [modelOn(level, lineOf(map, scale)), { level, kernel: bellOf(map, CAUTION * scale) }]
  return shapes.map((shape) => ({ ...shape, origin: 'map', light: 1 }))
}
