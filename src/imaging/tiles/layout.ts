import type { Rect, Size } from '../../contract/raster'
import type { Extension } from '../operators/blur'
import { reachOf, type Plan } from '../model/plan'
import { planTiles, wholeTile, type Tile } from './tiling'

/** Up to this many pixels, the reflected and periodic models are solved whole, exactly as they are stated. */
const LARGEST_WHOLE = 1_200_000
/** A cut disturbs the result for about the kernel's width, and a little more through the prior. */
const MARGIN_PER_REACH = 1.5
const LEAST_MARGIN = 8

export interface Layout {
  tiles: Tile[]
  /** The plan that each tile is solved by. */
  plan: Plan
  /** What tiles see past the image's edge, if they reach there. */
  extension: Extension
}

/** How a region of an image is cut up. Where it is cut, the light from beyond is unknown, whatever the boundary. */
export function layoutOf(plan: Plan, image: Size, region: Rect): Layout {
  const { settings } = plan
  const extension = settings.boundary === 'periodic' ? 'periodic' : 'reflect'
  const isWhole = region.width === image.width && region.height === image.height
  if (settings.boundary !== 'unknown' && isWhole && !plan.varying && image.width * image.height <= LARGEST_WHOLE) {
    return { tiles: [wholeTile(image)], plan, extension }
  }
  const reach = reachOf(plan)
  const marginFor = (length: number): number => LEAST_MARGIN + Math.ceil(MARGIN_PER_REACH * length)
  const margin = { width: marginFor(reach.width), height: marginFor(reach.height) }
  const bounds = settings.boundary === 'unknown' ? wholeTile(image).solved : undefined
  const tiles = planTiles({ region, bounds, margin, reach, eager: !isWhole })
  return { tiles, plan: { ...plan, settings: { ...settings, boundary: 'unknown' } }, extension }
}
