import type { Rect, Size } from '../../contract/raster'

export interface Point {
  x: number
  y: number
}

/** The point of the image at a pane's centre, and the CSS pixels that one image pixel takes. */
export interface View extends Point {
  scale: number
}

export const LARGEST_SCALE = 64
const FIT_MARGIN = 6

export const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value))

export function fitted(image: Size, pane: Size): View {
  const room = (side: number): number => Math.max(1, side - 2 * FIT_MARGIN)
  const scale = Math.min(room(pane.width) / image.width, room(pane.height) / image.height, LARGEST_SCALE)
  return { x: image.width / 2, y: image.height / 2, scale }
}

export function toImage(view: View, pane: Size, point: Point): Point {
  return { x: view.x + (point.x - pane.width / 2) / view.scale, y: view.y + (point.y - pane.height / 2) / view.scale }
}

export function toPane(view: View, pane: Size, point: Point): Point {
  return { x: (point.x - view.x) * view.scale + pane.width / 2, y: (point.y - view.y) * view.scale + pane.height / 2 }
}

/** Keeps the picture from leaving the pane, and centres it along a side where all of it shows. */
export function confined(view: View, image: Size, pane: Size): View {
  const along = (centre: number, side: number, room: number): number => {
    const half = Math.min(side, room / view.scale) / 2
    return clamp(centre, half, side - half)
  }
  return { ...view, x: along(view.x, image.width, pane.width), y: along(view.y, image.height, pane.height) }
}

/** The view at another scale, with the same point of the image under `anchor`. */
export function zoomed(view: View, pane: Size, scale: number, anchor: Point): View {
  const held = toImage(view, pane, anchor)
  const kept = view.scale / scale
  return { scale, x: held.x + (view.x - held.x) * kept, y: held.y + (view.y - held.y) * kept }
}

/** The whole pixels of the image between two points. */
export function rectBetween(a: Point, b: Point, image: Size): Rect {
  const x = clamp(Math.floor(Math.min(a.x, b.x)), 0, image.width - 1)
  const y = clamp(Math.floor(Math.min(a.y, b.y)), 0, image.height - 1)
  const right = clamp(Math.ceil(Math.max(a.x, b.x)), x + 1, image.width)
  const bottom = clamp(Math.ceil(Math.max(a.y, b.y)), y + 1, image.height)
  return { x, y, width: right - x, height: bottom - y }
}

export function visibleRect(view: View, pane: Size, image: Size): Rect {
  return rectBetween(toImage(view, pane, { x: 0, y: 0 }), toImage(view, pane, { x: pane.width, y: pane.height }), image)
}

/** The number of columns that shows `count` pictures largest. */
export function bestColumns(count: number, image: Size, stage: Size): number {
  const scaleWith = (columns: number): number =>
    Math.min(stage.width / columns / image.width, stage.height / Math.ceil(count / columns) / image.height)
  let best = 1
  for (let columns = 2; columns <= count; columns++) if (scaleWith(columns) > scaleWith(best)) best = columns
  return best
}
