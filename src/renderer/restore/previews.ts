import type { Rect, Size } from '../../contract/raster'

const QUICK_SIDE = 512
/** A preview earns its time only if what follows it is at least this many times larger. */
const WORTHWHILE = 1.5

const area = ({ width, height }: Size): number => width * height

/** The regions to restore before the whole image: the middle of what is on screen, then all of that. */
export function previewsOf(image: Size, visible: Rect): Rect[] {
  const [width, height] = [Math.min(QUICK_SIDE, visible.width), Math.min(QUICK_SIDE, visible.height)]
  const [x, y] = [visible.x + ((visible.width - width) >> 1), visible.y + ((visible.height - height) >> 1)]
  const middle = { x, y, width, height }

  const previews = WORTHWHILE * area(visible) <= area(image) ? [visible] : []
  return WORTHWHILE * area(middle) <= area(previews[0] ?? image) ? [middle, ...previews] : previews
}
