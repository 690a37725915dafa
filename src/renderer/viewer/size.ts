import { onMounted, onUnmounted, shallowRef, type Ref } from 'vue'
import type { Size } from '../../contract/raster'

/** The size of an element as it changes. */
export function useSize(element: Readonly<Ref<Element | null>>): Ref<Size> {
  const size = shallowRef<Size>({ width: 0, height: 0 })
  const observer = new ResizeObserver(([{ contentRect }]) => {
    // A screen that is put away measures nothing.
    if (contentRect.width > 0) size.value = { width: contentRect.width, height: contentRect.height }
  })
  onMounted(() => observer.observe(element.value!))
  onUnmounted(() => observer.disconnect())
  return size
}
