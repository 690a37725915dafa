import type { Capture } from '../../contract/capture'
import { Cancelled, InputError } from '../../contract/errors'
import { LEAST_REGION_SIDE, type BlurEstimate, type EstimateOptions } from '../../contract/estimate'
import { decodeMask } from '../../contract/mask'
import { cropRaster, type Raster, type Rect } from '../../contract/raster'
import type { Settings } from '../../contract/settings'
import { featureless, verdictOnPoint } from '../../imaging/blind/verdict'
import { pointOfLight } from '../../imaging/blind/candidates/point'
import { boxOf } from '../../imaging/blind/outline'
import { statedCurve } from '../../imaging/camera/profile'
import { findDefocus } from '../blur/defocus'
import { findVerdict } from '../blur/find'
import type { TaskRunner } from '../pool'
import { inspect, type Inspected } from './inspect'

export interface EstimateControls {
  /** Aborting rejects with `Cancelled`. */
  signal?: AbortSignal
  onProgress?: (fraction: number) => void
}

export interface Circumstances {
  capture?: Capture
  /** The image's flaws, if they are known or guessed. */
  inspected?: Inspected
  /** Left out, one kernel is found. So it is in a region or a mask. */
  varying?: Settings['varying']
  /** With `best`, the network refits a free-form kernel. */
  quality?: Settings['quality']
  /** Find defocus that varies, in place of one kernel. */
  refocus?: boolean
}

/** Squares around a point of light, tried in turn until it fits in one. */
const POINT_SIDES = [41, 81, 161]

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

/** Finds the blur from the image alone. The result does not depend on the number of threads. */
export async function estimateBlur(
  pool: TaskRunner,
  image: Raster,
  options: Partial<EstimateOptions> = {},
  { signal, onProgress = () => undefined }: EstimateControls = {},
  { capture, inspected, varying = 'off', quality = 'standard', refocus }: Circumstances = {},
): Promise<BlurEstimate> {
  const { point, mask, model, size } = options
  const inspection = async (): Promise<Inspected> => inspected ?? inspect(pool, image, capture, signal)
  if (point && !refocus) return fromPoint((await inspection()).unwoven ?? image, point, size)
  const part = refocus ? undefined : (options.region ?? (mask && boxOf(decodeMask(mask), image)))
  const region = clip(image, part ?? { ...image, x: 0, y: 0 })
  if (Math.min(region.width, region.height) < LEAST_REGION_SIDE) {
    if (!part) return { ...featureless('The picture is too small to tell a blur from.'), region }
    const least = `${LEAST_REGION_SIDE}×${LEAST_REGION_SIDE} pixels of the ${image.width}×${image.height} image`
    throw new InputError(`The ${options.region ? 'region' : 'mask'} must cover at least ${least}`)
  }
  const { measured, white, clips } = await inspection()
  const photo = { image: measured, white, clips, curve: statedCurve(capture) }
  const request = { photo, bounds: region, mask, model, size, quality, varying: part ? ('off' as const) : varying }
  const verdict = await (refocus
    ? findDefocus(pool, photo, point, signal)
    : findVerdict(pool, request, { signal, onProgress }))
  if (signal?.aborted) throw new Cancelled()
  onProgress(1)
  return { ...verdict, region }
}
