import { computed, shallowRef, watch, type ComputedRef } from 'vue'
import type { Size } from '../../contract/raster'
import { clamp, confined, fitted, LARGEST_SCALE, zoomed, type Point, type View } from './view'

export interface Viewport {
  view: ComputedRef<View>
  fit(): void
  zoomTo(scale: number, anchor?: Point): void
  zoomBy(factor: number, anchor?: Point): void
  /** In CSS pixels. */
  panBy(x: number, y: number): void
}

/** The one zoom and pan that all panes share. It fits the picture until the user moves it. */
export function useViewport(image: ComputedRef<Size>, pane: ComputedRef<Size>): Viewport {
  const chosen = shallowRef<View>()
  const whole = computed(() => fitted(image.value, pane.value))
  const view = computed(() => (chosen.value ? confined(chosen.value, image.value, pane.value) : whole.value))
  const fit = (): void => (chosen.value = undefined)
  watch([() => image.value.width, () => image.value.height], fit)

  function zoomTo(scale: number, anchor = { x: pane.value.width / 2, y: pane.value.height / 2 }): void {
    const smallest = Math.min(whole.value.scale, 1 / devicePixelRatio)
    chosen.value = zoomed(view.value, pane.value, clamp(scale, smallest, LARGEST_SCALE), anchor)
  }

  function panBy(right: number, down: number): void {
    const { x, y, scale } = view.value
    if (chosen.value) chosen.value = { scale, x: x - right / scale, y: y - down / scale }
  }

  return { view, fit, zoomTo, panBy, zoomBy: (factor, anchor) => zoomTo(view.value.scale * factor, anchor) }
}
