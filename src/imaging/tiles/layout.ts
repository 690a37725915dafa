import type { Raster, Rect, Size } from '../../contract/raster'
import type { Settings } from '../../contract/settings'
import { roundsFor } from '../model/quality'
import type { Extension } from '../operators/blur'
import { reachOf, type Plan } from '../model/plan'
import { SUBJECT_MARGIN } from '../model/subject'
import { halvedPlan, suitsHalfSize } from './half-size'
import { largestFrame, tilesAtOnce } from './memory'
import { overlapOf, type Outline } from './outline'
import { planTiles, wholeTile, type Tile } from './tiling'

/** Up to this many pixels, the reflected and periodic models are solved whole, exactly as they are stated. */
const LARGEST_WHOLE = 1_200_000
/**
 * In reaches of the kernel: how far a cut sends ripples into a tile, at the frequencies that the blur erased. A picture that
 * is solved at half its size is noisy for its detail, and its stronger prior stills them sooner.
 */
const MARGIN_PER_REACH = { whole: 2.5, half: 1.5 }
const LEAST_MARGIN = 8

type Shape = Size & { channels: number }

export interface Layout {
  /** What the tiles cover. */
  region: Rect
  tiles: Tile[]
  outline?: Outline
  /** The plan that each tile is solved by. */
  plan: Plan
  /** What tiles see past the image's edge, if they reach there. */
  extension: Extension
  /** How many tiles there is memory for at a time. */
  atOnce: number
}

/** The plan with as much work as the image's size allows. `asked` are the settings that it was made from. */
export function sizedFor(image: Raster, plan: Plan, asked: Settings, mayHalve: boolean): Plan {
  const isHalfSize = mayHalve && suitsHalfSize(plan, image)
  const pixels = (image.width * image.height * (plan.defocus?.disks.length ?? 1)) / (isHalfSize ? 4 : 1)
  const rounds = asked.rounds === 'auto' ? roundsFor(asked.quality, pixels) : asked.rounds
  return { ...plan, isHalfSize, settings: { ...plan.settings, rounds }, stated: { ...plan.stated, rounds } }
}

/** How a region of an image is cut up. */
export function layoutOf(plan: Plan, image: Raster, region: Rect): Layout {
  if (!plan.isHalfSize) return cutUp(plan, image, region, true)

  const whole = wholeTile(image).solved
  const { tiles, ...rest } = cutUp(halvedPlan(plan), { ...image, ...halvedRect(whole) }, halvedRect(region), true)
  const doubled = ({ x, y, width, height }: Rect, within: Rect): Rect =>
    overlapOf(within, { x: 2 * x, y: 2 * y, width: 2 * width, height: 2 * height })!
  return {
    ...rest,
    region,
    tiles: tiles.map(({ solved, kept, fade }) => ({
      solved: doubled(solved, whole),
      kept: doubled(kept, region),
      fade: { width: 2 * fade.width, height: 2 * fade.height },
    })),
    plan,
  }
}

/** The pixels of the halved picture that a rectangle touches. */
function halvedRect({ x, y, width, height }: Rect): Rect {
  const [left, top] = [x >> 1, y >> 1]
  return { x: left, y: top, width: ((x + width + 1) >> 1) - left, height: ((y + height + 1) >> 1) - top }
}

/** Where a picture is cut, the light from beyond is unknown, whatever the boundary. */
function cutUp(plan: Plan, image: Shape, region: Rect, eager: boolean): Layout {
  const { settings } = plan
  const extension = settings.boundary === 'periodic' ? 'periodic' : 'reflect'
  const isWhole = region.width === image.width && region.height === image.height
  if (
    settings.boundary !== 'unknown' &&
    isWhole &&
    !plan.varying &&
    !plan.defocus &&
    image.width * image.height <= LARGEST_WHOLE
  ) {
    return { region, tiles: [wholeTile(image)], plan, extension, atOnce: 1 }
  }
  const reach = reachOf(plan)
  const reaches = plan.isHalfSize ? MARGIN_PER_REACH.half : MARGIN_PER_REACH.whole
  const marginFor = (length: number): number => LEAST_MARGIN + Math.ceil(reaches * length)
  const margin = { width: marginFor(reach.width), height: marginFor(reach.height) }
  const bounds = settings.boundary === 'unknown' ? wholeTile(image).solved : undefined
  const room = largestFrame(plan, image.channels)
  const tiles = planTiles({ region, bounds, margin, reach, eager: eager && !isWhole, room })
  const [{ solved }] = tiles
  const frame = { width: solved.width + 2 * reach.width, height: solved.height + 2 * reach.height }
  const atOnce = tilesAtOnce(plan, image.channels, frame)
  return { region, tiles, plan: { ...plan, settings: { ...settings, boundary: 'unknown' } }, extension, atOnce }
}

/** The layout of a subject, as far as its restoration reaches. Undefined if that is outside the region. */
export function subjectLayoutOf(plan: Plan, image: Shape, region: Rect, outline: Outline): Layout | undefined {
  const reach = reachOf(plan)
  const [across, down] = [reach.width + SUBJECT_MARGIN, reach.height + SUBJECT_MARGIN]
  const { x, y, width, height } = outline.box
  const part = overlapOf(region, { x: x - across, y: y - down, width: width + 2 * across, height: height + 2 * down })
  return (
    part && { ...cutUp({ ...plan, settings: { ...plan.settings, boundary: 'unknown' } }, image, part, false), outline }
  )
}
