import { ref, shallowRef, type ComputedRef, type Ref } from 'vue'
import type { Size } from '../../contract/raster'
import { cornersOf, isMarkingTool, type Stroke, type Tool } from './tools'
import { rectBetween, toImage, type Point } from './view'
import type { Viewport } from './viewport'

export interface GestureTarget {
  viewport: Viewport
  image: ComputedRef<Size>
  pane: ComputedRef<Size>
  tool(): Tool
  /** In CSS pixels. */
  brushRadius(): number
  /** Holding the button shows the original, and is then no click. */
  canPeek(): boolean
  onStroke(stroke: Stroke): void
  onPoint(point: Point): void
  /** A plain click, with no tool in hand. */
  onTap(point: Point): void
}

export interface Gestures {
  /** The one being drawn. */
  stroke: Ref<Stroke | undefined>
  /** Where the pointer is, in the pane. */
  hover: Ref<Point | undefined>
  /** The button is held down on the picture, and has not moved. */
  isPressed: Ref<boolean>
  /** Listeners for each pane. */
  pointer: Record<string, (event: never) => void>
  onKey(event: KeyboardEvent): void
}

export const ZOOM_STEP = Math.SQRT2
const KEY_PAN = 48
/** A click is shorter than this, and a hand that holds still moves less. */
const HOLD = { milliseconds: 200, pixels: 4 }
const DOUBLE_CLICK_MILLISECONDS = 400

export function useGestures(target: GestureTarget): Gestures {
  const { viewport, image, pane, tool, brushRadius, onStroke, onPoint, onTap } = target
  const stroke = shallowRef<Stroke>()
  const hover = shallowRef<Point>()
  const isPressed = ref(false)
  let drag: { start: Point; last: Point } | undefined
  let holding: number | undefined
  let tapping: number | undefined
  let isTap = false

  function inPane(event: MouseEvent): Point {
    const box = (event.currentTarget as HTMLElement).getBoundingClientRect()
    return { x: event.clientX - box.left, y: event.clientY - box.top }
  }
  const inImage = (point: Point): Point => toImage(viewport.view.value, pane.value, point)

  function pick(point: Point, tell = onPoint): void {
    const { x, y } = rectBetween(point, point, image.value)
    tell({ x, y })
  }

  /** A click counts once it is plain that no second one makes it a double click. */
  function tap(point: Point): void {
    tapping = window.setTimeout(() => {
      tapping = undefined
      pick(point, onTap)
    }, DOUBLE_CLICK_MILLISECONDS)
  }

  function extend(drawn: Stroke, to: Point): Stroke {
    const { points } = drawn
    return { ...drawn, points: drawn.tool === 'rectangle' ? cornersOf(points[0], to) : [...points, to] }
  }

  const pointer = {
    // The other buttons move the picture under any tool.
    pointerdown(event: PointerEvent): void {
      const [at, used] = [inPane(event), event.button === 0 ? tool() : undefined]
      if (used === 'point') return pick(inImage(at))
      drag = { start: at, last: at }
      isTap = used === 'pan' && tapping === undefined
      clearTimeout(tapping)
      tapping = undefined
      if (used === 'pan' && target.canPeek())
        holding = window.setTimeout(() => (isPressed.value = true), HOLD.milliseconds)
      if (used && isMarkingTool(used)) {
        stroke.value = { tool: used, points: [inImage(at)], radius: brushRadius() / viewport.view.value.scale }
      }
      const element = event.currentTarget as HTMLElement
      element.setPointerCapture(event.pointerId)
    },
    pointermove(event: PointerEvent): void {
      const now = (hover.value = inPane(event))
      if (!drag) return
      if (Math.hypot(now.x - drag.start.x, now.y - drag.start.y) > HOLD.pixels) {
        clearTimeout(holding)
        isTap = false
      }
      if (stroke.value) stroke.value = extend(stroke.value, inImage(now))
      else viewport.panBy(now.x - drag.last.x, now.y - drag.last.y)
      drag.last = now
    },
    pointerleave: (): void => (hover.value = undefined),
    lostpointercapture(): void {
      // Escape puts the tool down, and the stroke with it.
      if (stroke.value?.tool === tool()) onStroke(stroke.value)
      if (drag && isTap && !isPressed.value) tap(inImage(drag.start))
      drag = stroke.value = undefined
      clearTimeout(holding)
      isPressed.value = false
    },
    contextmenu: (event: MouseEvent): void => void (tool() !== 'pan' && event.preventDefault()),
    wheel(event: WheelEvent): void {
      event.preventDefault()
      // A pinch arrives as small steps with Ctrl held.
      const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : 30)
      const rate = event.ctrlKey && Math.abs(pixels) < 50 ? 0.01 : 0.002
      viewport.zoomBy(Math.exp(-pixels * rate), inPane(event))
    },
    dblclick: (event: MouseEvent): void => void (tool() === 'pan' && viewport.zoomBy(2, inPane(event))),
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
      const [used, { width, height }, view] = [tool(), pane.value, viewport.view.value]
      const points =
        used === 'brush' || used === 'eraser'
          ? [view]
          : cornersOf(inImage({ x: 0, y: 0 }), inImage({ x: width, y: height }))
      if (used === 'point') pick(view)
      else if (used !== 'pan') onStroke({ tool: used, points, radius: brushRadius() / view.scale })
    },
  }

  function onKey(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey || !keys[event.key]) return
    event.preventDefault()
    keys[event.key]()
  }

  return { stroke, hover, isPressed, pointer, onKey }
}
