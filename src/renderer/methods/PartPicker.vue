<script setup lang="ts">
import { computed, useTemplateRef } from 'vue'
import type { ImageRef } from '../../contract/api/images'
import type { Rect } from '../../contract/raster'
import ImageCanvas from '../viewer/ImageCanvas.vue'
import { useSize } from '../viewer/size'
import { fitted, toImage, toPane, type Point } from '../viewer/view'

/** The whole picture, small, with a frame that the pointer or the arrow keys move. */
const { image, part } = defineProps<{ image: ImageRef; part: Rect }>()
const emit = defineEmits<{ move: [centre: Point] }>()

const MOVES: Record<string, number[]> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }

const box = useTemplateRef('box')
const size = useSize(box)
const view = computed(() => fitted(image, size.value))
const layers = computed(() => [{ image, x: 0, y: 0 }])
const frame = computed(() => {
  const [{ x, y }, { scale }] = [toPane(view.value, size.value, part), view.value]
  return { left: `${x}px`, top: `${y}px`, width: `${part.width * scale}px`, height: `${part.height * scale}px` }
})

function onPointer(event: PointerEvent): void {
  const element = box.value!
  if (event.type === 'pointerdown') element.setPointerCapture(event.pointerId)
  if (!element.hasPointerCapture(event.pointerId)) return
  const { left, top } = element.getBoundingClientRect()
  emit('move', toImage(view.value, size.value, { x: event.clientX - left, y: event.clientY - top }))
}

function onKey(event: KeyboardEvent): void {
  if (!MOVES[event.key]) return
  event.preventDefault()
  const [right, down] = MOVES[event.key]
  emit('move', { x: part.x + ((1 + right) * part.width) / 2, y: part.y + ((1 + down) * part.height) / 2 })
}
</script>

<template>
  <div
    ref="box"
    class="picker"
    role="group"
    tabindex="0"
    title="Click or drag to move the part"
    :aria-label="`The part, from ${part.x}, ${part.y}. Arrow keys move it.`"
    @pointerdown="onPointer"
    @pointermove="onPointer"
    @keydown="onKey"
  >
    <ImageCanvas v-if="size.width > 0" :layers :view :size aria-hidden="true" />
    <div class="frame" :style="frame" />
  </div>
</template>

<style scoped>
.picker {
  position: relative;
  flex: 1;
  min-height: 70px;
  cursor: move;
  touch-action: none;
}
.frame {
  position: absolute;
  min-width: 6px;
  min-height: 6px;
  border: 2px solid #fff;
  box-shadow: 0 0 0 1.5px #000c;
}
</style>
