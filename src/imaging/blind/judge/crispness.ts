import { deviationOf } from '../plane'
import { sceneIn, sizeAt, tellingViews, type Pyramid } from '../pyramid'
import { UNKNOWN, type Scene } from '../scene'

/** A step to the next pixel, and how many of them span about seven pixels. */
const DIRECTIONS = [
  { x: 1, y: 0, far: 7 },
  { x: 0, y: 1, far: 7 },
  { x: 1, y: 1, far: 5 },
  { x: -1, y: 1, far: 5 },
]
/** In sharp photographs a diagonal step changes the brightness this much more than a straight one. */
const DIAGONAL_GAIN = 1.25
/** The steepness that a disk of about five pixels' radius leaves. */
const VERY_SOFT = 0.21
const [LEAST_SIDE, WINDOW_SIDE] = [160, 400]
/** No shaken photo, not even of print, is this crisp everywhere. */
const STEEP = 0.38
const PROBES = 4000

/** The 6-norm of the differences between pixels (dx, dy) apart, less the noise's part. The strongest edges rule it. */
function strongestChange({ brightness, states, noise }: Scene, dx: number, dy: number): number {
  const { width, height, values } = brightness
  const offset = dy * width + dx
  // JPEG smooths the noise, so neighbours can differ by less than its level says.
  const stride = 1 + 2 * Math.floor(values.length / (2 * PROBES))
  const probes = new Float32Array(Math.floor((values.length - offset) / stride))
  const typical = deviationOf(probes.map((_, i) => values[i * stride + offset] - values[i * stride]))
  const variance = Math.min(2 * noise * noise, typical * typical)
  let [sum, count] = [0, 1e-9]
  for (let y = 0; y < height - dy; y++) {
    for (let i = y * width + Math.max(0, -dx); i < (y + 1) * width - Math.max(0, dx); i++) {
      if ((states[i] | states[i + offset]) & UNKNOWN) continue
      const change = values[i + offset] - values[i]
      const square = change * change
      // The sixth Hermite polynomial, whose mean under Gaussian noise is the clean difference to the sixth.
      sum +=
        ((square - 15 * variance) * square + 45 * variance * variance) * square - 15 * variance * variance * variance
      count++
    }
  }
  return Math.max(0, sum / count) ** (1 / 6)
}

/** Per direction, how much of the strongest edges' height is gained within one pixel. */
function steepnessOf(scene: Scene): number[] {
  const changes = DIRECTIONS.map(({ x, y, far }) => ({
    near: strongestChange(scene, x, y) / (x * y === 0 ? 1 : DIAGONAL_GAIN),
    far: strongestChange(scene, far * x, far * y),
  }))
  // A direction with no edges across it, as along stripes, says nothing.
  const least = Math.max(...changes.map(({ far }) => far)) / 5
  return changes.filter(({ far }) => far > least).map(({ near, far }) => near / far)
}

/**
 * The steepness of the strongest edges in the softest direction: about 1/7 for a wide blur, 0.5 for a sharp
 * photograph. A sharp subject on a soft background counts as sharp.
 */
export function crispnessOf(scene: Scene): number {
  return Math.min(1, ...steepnessOf(scene))
}

/** The coarsest level on which the picture is still soft in every direction: finer ones add only noise and JPEG's blocks. */
export function softLevelOf(pyramid: Pyramid): number {
  for (let level = 0; ; level += 2) {
    const { width, height } = sizeAt(pyramid.bounds, level + 2)
    if (Math.min(width, height) < LEAST_SIDE) return level
    const [view] = tellingViews(pyramid, level + 2, [WINDOW_SIDE])
    if (Math.max(...steepnessOf(sceneIn(view, { light: 0 }))) >= VERY_SOFT) return level
  }
}

/** Whether each of a few telling windows is steep without its lamps. A sharp caption is in only some of them. */
export function isSteepAllOver(pyramid: Pyramid): boolean {
  const side = Math.min(WINDOW_SIDE, Math.min(pyramid.bounds.width, pyramid.bounds.height) >> 1)
  const views = tellingViews(pyramid, 0, [side, side, side])
  return views.every((view) => crispnessOf(sceneIn(view, { light: 0, withoutLamps: true })) > STEEP)
}
