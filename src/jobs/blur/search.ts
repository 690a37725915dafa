import { LIMITS } from '../../contract/limits'
import type { CodedMask } from '../../contract/mask'
import type { Rect } from '../../contract/raster'
import type { Photo } from '../../imaging/blind/layer'
import type { BlurMap } from '../../imaging/blind/map/read'
import type { Pyramid } from '../../imaging/blind/pyramid'
import type { TaskRunner } from '../pool'
import type mapTask from '../tasks/blur-map'
import type pyramidTask from '../tasks/blur-pyramid'

/** What every step of finding one blur works with. */
export interface Search {
  pool: TaskRunner
  signal?: AbortSignal
  pyramid: Pyramid
  map: BlurMap
  /** The largest blur to look for, in pixels. */
  size: number
}

export interface Part {
  photo: Photo
  bounds: Rect
  /** Only what lies inside is looked at. */
  mask?: CodedMask
  size?: number
}

/** A blur is looked for up to this share of the picture's shorter side; on request, up to half. */
const LARGEST_SHARE = 1 / 3

/** Reads the blur map. Undefined if the part has nothing to tell a blur from. */
export async function startSearch(
  pool: TaskRunner,
  { photo, bounds, mask, size }: Part,
  signal?: AbortSignal,
): Promise<Search | undefined> {
  const pyramid = await pool.run<typeof pyramidTask>('blur-pyramid', { photo, bounds, mask }, { signal })
  const map = await pool.run<typeof mapTask>('blur-map', pyramid, { signal })
  if (!map) return undefined
  const side = Math.min(bounds.width, bounds.height)
  const largest = Math.min(LIMITS.kernelSide - 2, size ? Math.min(size, side / 2) : side * LARGEST_SHARE)
  return { pool, signal, pyramid, map: within(map, largest), size: largest }
}

/** The map with no blur longer than `size`. */
function within(map: BlurMap, size: number): BlurMap {
  const [round, long] = [map.round, map.long].map((extent) => ({ ...extent, size: Math.min(extent.size, size / 4) }))
  return { ...map, round, long }
}
