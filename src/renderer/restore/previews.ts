import type { Rect, Size } from '../../contract/raster'
import type { Settings } from '../../contract/settings'

export interface Preview {
  region: Rect
  /** Stop after `DRAFT_ITERATIONS`. */
  draft?: boolean
}

export const DRAFT_ITERATIONS = 2
/** About how many times less a draft costs. */
const DRAFT_SAVING = 4
const QUICK_SIDE = 512
/** A preview earns its time only if what follows it costs at least this many times more. */
const WORTHWHILE = 2
/** An image of at most this many pixels is restored as quickly as a preview. */
const SMALL = 400 * 400

const costOf = ({ width, height }: Size, draft = false): number => (width * height) / (draft ? DRAFT_SAVING : 1)

/** Whether the solver starts close to its answer, so that a couple of iterations already look like the result. */
export function canDraft({ iterations, acceleration, ellRatio, prior, second, boundary }: Settings): boolean {
  const isAccelerated = acceleration !== 'off' && ellRatio >= 1
  return iterations === 'auto' && isAccelerated && prior !== 'haar' && second !== 'shifted-l1' && boundary === 'unknown'
}

/** What to restore before the whole image: the middle of what is on screen, then all of that. */
export function previewsOf(image: Size, visible: Rect, draft: boolean): Preview[] {
  if (costOf(image) <= SMALL) return []
  const [width, height] = [Math.min(QUICK_SIDE, visible.width), Math.min(QUICK_SIDE, visible.height)]
  const [x, y] = [visible.x + ((visible.width - width) >> 1), visible.y + ((visible.height - height) >> 1)]
  const middle = { x, y, width, height }

  const previews: Preview[] = WORTHWHILE * costOf(visible) <= costOf(image) ? [{ region: visible }] : []
  const next = previews[0]?.region ?? image
  return WORTHWHILE * costOf(middle, draft) <= costOf(next) ? [{ region: middle, draft }, ...previews] : previews
}
