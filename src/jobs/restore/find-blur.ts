import { Cancelled, InputError } from '../../contract/errors'
import { LEAST_REGION_SIDE, type BlurEstimate, type EstimateOptions } from '../../contract/estimate'
import type { KnownKernelSpec } from '../../contract/kernel-spec'
import { cropRaster, type Raster, type Rect } from '../../contract/raster'
import { attemptsFor, fineAttempts, type Attempt } from '../../imaging/blind/propose/attempts'
import type { Finding } from '../../imaging/blind/judge/choice'
import { pointOfLight } from '../../imaging/blind/propose/point'
import { chooseRegion } from '../../imaging/blind/region'
import {
  featureless,
  isUnsettled,
  PLAINLY_SHARP,
  sharp,
  verdictOn,
  verdictOnPoint,
  type Verdict,
} from '../../imaging/blind/judge/verdict'
import type { TaskRunner } from '../pool'
import type estimateAttempt from '../tasks/estimate-attempt'
import type estimateChoice from '../tasks/estimate-choice'
import type estimateScene from '../tasks/estimate-scene'

export interface EstimateControls {
  /** Aborting rejects with `Cancelled`. */
  signal?: AbortSignal
  onProgress?: (fraction: number) => void
}

/** The estimate looks at about this many pixels squared, so its time does not grow with the image. */
const REGION_SIDE = 1024
/** Squares around a point of light, tried in turn until it fits in one. */
const POINT_SIDES = [41, 81, 161]
/** The first round's share of the progress bar, and the attempts' share of a round; the choice among them has the rest. */
const FIRST_ROUND_SHARE = 0.8
const ATTEMPTS_SHARE = 0.85

/** The part of `rect` that lies in the image; its size may be zero or less. */
function clip(image: Raster, { x, y, width, height }: Rect): Rect {
  const [left, top] = [Math.max(0, x), Math.max(0, y)]
  return {
    x: left,
    y: top,
    width: Math.min(x + width, image.width) - left,
    height: Math.min(y + height, image.height) - top,
  }
}

function fromPoint(image: Raster, { x, y }: { x: number; y: number }, size?: number): BlurEstimate {
  if (x >= image.width || y >= image.height) {
    throw new InputError(`The point ${x},${y} lies outside the ${image.width}×${image.height} image`)
  }
  for (const side of size ? [size + 2] : POINT_SIDES) {
    const region = clip(image, { x: x - (side >> 1), y: y - (side >> 1), width: side, height: side })
    const light = pointOfLight(cropRaster(image, region), x - region.x, y - region.y)
    if (light) return { ...verdictOnPoint(light), region }
  }
  const within = size ? ` within ${size} pixels` : ''
  throw new InputError(
    `No point of light stands alone${within} at ${x},${y}; choose a small, bright spot on a plain background`,
  )
}

async function fromEdges(
  pool: TaskRunner,
  part: Raster,
  { model = 'auto', size }: Partial<EstimateOptions>,
  { signal, onProgress }: EstimateControls,
): Promise<Verdict> {
  const look = await pool.run<typeof estimateScene>('estimate-scene', part, { signal })
  if (!look) return featureless('The picture has no edges or detail to tell a blur from.')
  const { scene, crispness } = look
  if (crispness >= PLAINLY_SHARP) return sharp(crispness)

  const first = attemptsFor(scene, { model, size })
  const largest = first[0].size
  const tried: KnownKernelSpec[] = []

  /** Tries the attempts side by side and chooses among all so far, while the progress goes from `start` to `end`. */
  async function round(attempts: Attempt[], start: number, end: number): Promise<Finding> {
    const report = (fraction: number): void => onProgress?.(start + (end - start) * fraction)
    const done = attempts.map(() => 0)
    const advance = (index: number, fraction: number): void => {
      done[index] = fraction
      report((ATTEMPTS_SHARE * done.reduce((sum, share) => sum + share)) / done.length)
    }
    const found = await Promise.all(
      attempts.map(async (attempt, index) => {
        const controls = { signal, onProgress: (fraction: number) => advance(index, fraction) }
        const specs = await pool.run<typeof estimateAttempt>('estimate-attempt', { scene, attempt }, controls)
        advance(index, 1)
        return specs
      }),
    )
    tried.push(...found.flat())
    return pool.run<typeof estimateChoice>(
      'estimate-choice',
      { scene, tried, size: largest },
      { signal, onProgress: (fraction) => report(ATTEMPTS_SHARE + (1 - ATTEMPTS_SHARE) * fraction) },
    )
  }

  const finding = await round(first, 0, FIRST_ROUND_SHARE)
  const more = isUnsettled(finding, crispness) ? fineAttempts(largest) : []
  return verdictOn(more.length > 0 ? await round(more, FIRST_ROUND_SHARE, 1) : finding, crispness)
}

/** Finds the blur from the image alone. The result does not depend on the number of threads. */
export async function estimateBlur(
  pool: TaskRunner,
  image: Raster,
  options: Partial<EstimateOptions> = {},
  controls: EstimateControls = {},
): Promise<BlurEstimate> {
  if (options.point) return fromPoint(image, options.point, options.size)
  const bounds = clip(image, options.region ?? { ...image, x: 0, y: 0 })
  if (Math.min(bounds.width, bounds.height) < LEAST_REGION_SIDE) {
    if (!options.region) return { ...featureless('The picture is too small to tell a blur from.'), region: bounds }
    const least = `${LEAST_REGION_SIDE}×${LEAST_REGION_SIDE}`
    throw new InputError(`The region must cover at least ${least} pixels of the ${image.width}×${image.height} image`)
  }
  const region = chooseRegion(image, bounds, REGION_SIDE)
  const verdict = await fromEdges(pool, cropRaster(image, region), options, controls)
  if (controls.signal?.aborted) throw new Cancelled()
  controls.onProgress?.(1)
  return { ...verdict, region }
}
