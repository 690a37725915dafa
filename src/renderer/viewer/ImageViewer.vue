<script setup lang="ts">
import { computed, ref, useTemplateRef, watch, type CSSProperties } from 'vue'
import type { ImageRef } from '../../contract/api/images'
import type { Rect, Size } from '../../contract/raster'
import { useGestures } from './gestures'
import { useHeldKey } from './holding'
import ImageCanvas from './ImageCanvas.vue'
import type { Layer } from './paint'
import { useSize } from './size'
import SplitHandle from './SplitHandle.vue'
import type { Stroke, Tool } from './tools'
import { bestColumns, toPane, visibleRect, type Point, type View } from './view'
import { useViewport } from './viewport'
import ZoomControls from './ZoomControls.vue'

export interface Pane {
  image: ImageRef
  label: string
  /** A smaller image drawn over part of this one. */
  patch?: Layer
}

/** Pictures of one size under one zoom and pan: side by side, or with `split` the second over the first. */
const {
  panes,
  split,
  tool = 'pan',
  outline,
  covered,
  showsFirst,
  brushRadius = 0,
} = defineProps<{
  panes: Pane[]
  split?: boolean
  /** With `split`: no divider, and the second covers the first. */
  covered?: boolean
  /** With `split`: the first shows whole, as it does while a key or the mouse is held. */
  showsFirst?: boolean
  tool?: Tool
  /** In CSS pixels. */
  brushRadius?: number
  outline?: Rect
}>()
defineSlots<{
  /** Drawn over each pane. */ overlay(props: { view: View; pane: Size; stroke?: Stroke; hover?: Point }): unknown
  /** Drawn once, over them all. */
  corner(props: { view: View }): unknown
}>()
const emit = defineEmits<{
  visible: [rect: Rect]
  stroke: [stroke: Stroke]
  point: [point: Point]
  tap: [point: Point]
}>()

const GAP = 2
/** The height of a label that stands above its picture, as they do side by side. */
const CAPTION = 24
const stage = useTemplateRef('stage')
const stageSize = useSize(stage)
const divider = ref(50)

const image = computed(() => panes[0].image)
const isSplit = computed(() => split && panes.length === 2)
const cells = computed(() => (isSplit.value ? 1 : panes.length))
const caption = computed(() => (cells.value > 1 ? CAPTION : 0))
const columns = computed(() => bestColumns(cells.value, image.value, stageSize.value))
const pane = computed(() => {
  const share = (side: number, parts: number): number => Math.max(1, Math.floor((side + GAP) / parts - GAP))
  const { width, height } = stageSize.value
  const rows = Math.ceil(cells.value / columns.value)
  return { width: share(width, columns.value), height: share(height - rows * caption.value, rows) }
})
const layers = computed(() => panes.map(({ image, patch }) => [{ image, x: 0, y: 0 }, ...(patch ? [patch] : [])]))

const viewport = useViewport(image, pane)
const { view } = viewport
const { stroke, hover, isPressed, pointer, onKey } = useGestures({
  viewport,
  image,
  pane,
  tool: () => tool,
  brushRadius: () => brushRadius,
  canPeek: () => isSplit.value,
  onStroke: (drawn) => emit('stroke', drawn),
  onPoint: (point) => emit('point', point),
  onTap: (point) => emit('tap', point),
})
const isKeyHeld = useHeldKey(() => isSplit.value && !!stage.value?.isConnected)
const isPeeking = computed(() => showsFirst || isKeyHeld.value || isPressed.value)
const splitAt = computed(() => (isPeeking.value ? 100 : covered ? 0 : divider.value))
watch(view, () => emit('visible', visibleRect(view.value, pane.value, image.value)), { immediate: true })
watch(
  () => tool,
  () => tool !== 'pan' && stage.value?.focus(),
)

function boxStyle({ x, y, width, height }: Rect): CSSProperties {
  return { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` }
}

function paneStyle(index: number): CSSProperties {
  const cell = isSplit.value ? 0 : index
  const { width, height } = pane.value
  const [column, row] = [cell % columns.value, Math.floor(cell / columns.value)]
  return boxStyle({ x: column * (width + GAP), y: row * (height + GAP) + (row + 1) * caption.value, width, height })
}

/** How far the picture's top left corner lies inside the pane. Labels keep to the picture. */
const margins = computed(() => {
  const { x, y } = toPane(view.value, pane.value, { x: 0, y: 0 })
  return { '--margin-x': `${Math.max(0, x)}px`, '--margin-y': `${Math.max(0, y)}px` }
})

const outlineStyle = computed(() => {
  if (!outline) return undefined
  const { scale } = view.value
  return boxStyle({
    ...toPane(view.value, pane.value, outline),
    width: outline.width * scale,
    height: outline.height * scale,
  })
})
</script>

<template>
  <div class="viewer" :style="{ '--split': `${splitAt}%`, ...margins }">
    <div
      ref="stage"
      class="stage"
      :class="[tool, { split: isSplit, grid: cells > 1 }]"
      role="group"
      tabindex="0"
      aria-label="Picture. Arrow keys move it; plus and minus zoom."
      @keydown="onKey"
    >
      <div v-for="({ label }, index) in panes" :key="index" class="pane" :style="paneStyle(index)" v-on="pointer">
        <ImageCanvas
          v-if="stageSize.width > 0"
          :layers="layers[index]"
          :view
          :size="pane"
          role="img"
          :aria-label="label"
        />
        <div class="clip">
          <div v-if="outlineStyle" class="outline" :style="outlineStyle" />
          <slot name="overlay" :view :pane :stroke :hover />
        </div>
        <span class="label ellipsis" aria-hidden="true">{{ label }}</span>
      </div>
    </div>
    <SplitHandle v-if="isSplit && !covered" v-show="!isPeeking" v-model="divider" />
    <ZoomControls :viewport />
    <slot name="corner" :view />
  </div>
</template>

<style scoped>
.viewer {
  position: relative;
  flex: 1;
  height: 100%;
  min-height: 0;
  overflow: hidden;
  background: var(--stage);
  user-select: none;
}
.stage {
  position: absolute;
  inset: 0;
  outline: 0;
  cursor: crosshair;
}
.stage:focus-visible::after {
  position: absolute;
  inset: 0;
  border: 2px solid var(--accent);
  content: '';
  pointer-events: none;
}
/* Marks the pixel that Enter picks. */
.stage.point:focus-visible::before {
  position: absolute;
  z-index: 1;
  inset: calc(50% - 8px);
  border: 2px solid var(--accent);
  border-radius: 50%;
  content: '';
  pointer-events: none;
}
.stage.pan {
  cursor: grab;
}
.stage.pan:active {
  cursor: grabbing;
}
.clip {
  position: absolute;
  inset: 0;
  overflow: hidden;
  pointer-events: none;
}
.pane {
  position: absolute;
  background: var(--stage);
  touch-action: none;
}
.split .pane + .pane {
  clip-path: inset(0 0 0 var(--split));
}
.label {
  position: absolute;
  top: calc(var(--margin-y) + 8px);
  left: calc(var(--margin-x) + 8px);
  max-width: calc(100% - var(--margin-x) - 16px);
  padding: 2px 9px;
  border-radius: 11px;
  background: rgb(16 18 22 / 78%);
  color: #fff;
  font-size: 12px;
}
.split .pane + .pane .label {
  right: calc(var(--margin-x) + 8px);
  left: auto;
}
.grid .label {
  top: calc(var(--margin-y) - 22px);
  left: 0;
  width: 100%;
  max-width: none;
  background: none;
  color: var(--text);
  text-align: center;
}
/* Among several small pictures they would hide much of one. */
.viewer:not(:hover, :focus-within) .grid ~ .zoom {
  opacity: 0;
}
.outline {
  position: absolute;
  border: 1px dashed #fff;
  box-shadow: 0 0 0 1px #000a;
}
</style>
