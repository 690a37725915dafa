import { shallowRef, type ComputedRef, type Ref } from 'vue'
import type { Rect, Size } from '../../contract/raster'
import { rectBetween, toImage, visibleRect, type Point } from './view'
import type { Viewport } from './viewport'

/** What a drag or click does: move the picture, mark a rectangle, or pick a pixel. */
export type Tool = 'pan' | 'region' | 'point'

export interface GestureTarget {
  viewport: Viewport
  image: ComputedRef<Size>
  pane: ComputedRef<Size>
  tool(): Tool
  onRegion(region: Rect): void
  onPoint(point: Point): void
}

export interface Gestures {
  /** The rectangle being dragged. */
  marquee: Ref<Rect | undefined>
  /** Listeners for each pane. */
  pointer: Record<string, (event: never) => void>
  onKey(event: KeyboardEvent): void
}

export const ZOOM_STEP = Math.SQRT2
const KEY_PAN = 48
const SMALLEST_REGION = 8

export function useGestures({ viewport, image, pane, tool, onRegion, onPoint }: GestureTarget): Gestures {
  const marquee = shallowRef<Rect>()
  let drag: { start: Point; last: Point } | undefined

  function inPane(event: MouseEvent): Point {
    const box = (event.currentTarget as HTMLElement).getBoundingClientRect()
    return { x: event.clientX - box.left, y: event.clientY - box.top }
  }
  const inImage = (point: Point): Point => toImage(viewport.view.value, pane.value, point)

  function pick(point: Point): void {
    const { x, y } = rectBetween(point, point, image.value)
    onPoint({ x, y })
  }

  const pointer = {
    pointerdown(event: PointerEvent): void {
      if (event.button !== 0) return
      if (tool() === 'point') return pick(inImage(inPane(event)))
      drag = { start: inImage(inPane(event)), last: inPane(event) }
      const element = event.currentTarget as HTMLElement
      element.setPointerCapture(event.pointerId)
    },
    pointermove(event: PointerEvent): void {
      if (!drag) return
      const now = inPane(event)
      if (tool() === 'region') marquee.value = rectBetween(drag.start, inImage(now), image.value)
      else viewport.panBy(now.x - drag.last.x, now.y - drag.last.y)
      drag.last = now
    },
    lostpointercapture(): void {
      const region = marquee.value
      drag = marquee.value = undefined
      if (region && Math.min(region.width, region.height) >= SMALLEST_REGION) onRegion(region)
    },
    wheel(event: WheelEvent): void {
      event.preventDefault()
      // A pinch arrives as small steps with Ctrl held.
      const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : 30)
      const rate = event.ctrlKey && Math.abs(pixels) < 50 ? 0.01 : 0.002
      viewport.zoomBy(Math.exp(-pixels * rate), inPane(event))
    },
    dblclick: (event: MouseEvent): void => viewport.zoomBy(2, inPane(event)),
  }

  const keys: Record<string, () => void> = {
    ArrowLeft: () => viewport.panBy(KEY_PAN, 0),
    ArrowRight: () => viewport.panBy(-KEY_PAN, 0),
    ArrowUp: () => viewport.panBy(0, KEY_PAN),
    ArrowDown: () => viewport.panBy(0, -KEY_PAN),
    '+': () => viewport.zoomBy(ZOOM_STEP),
    '=': () => viewport.zoomBy(ZOOM_STEP),
    '-': () => viewport.zoomBy(1 / ZOOM_STEP),
    '0': viewport.fit,
    '1': () => viewport.zoomTo(1 / devicePixelRatio),
    Enter() {
      if (tool() === 'point') pick(viewport.view.value)
      else if (tool() === 'region') onRegion(visibleRect(viewport.view.value, pane.value, image.value))
    },
  }

  function onKey(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey || !keys[event.key]) return
    event.preventDefault()
    keys[event.key]()
  }

  return { marquee, pointer, onKey }
}
