<script setup lang="ts">
import { clamp } from './view'

/** Where the divider stands, in percent of the parent's width. */
const percent = defineModel<number>({ required: true })
const KEY_STEPS: Record<string, number> = { ArrowLeft: -2, ArrowRight: 2, Home: -100, End: 100 }

function grab(event: PointerEvent): void {
  const handle = event.currentTarget as HTMLElement
  handle.setPointerCapture(event.pointerId)
}

function drag(event: PointerEvent): void {
  const handle = event.currentTarget as HTMLElement
  if (!handle.hasPointerCapture(event.pointerId)) return
  const { left, width } = handle.parentElement!.getBoundingClientRect()
  percent.value = clamp(((event.clientX - left) / width) * 100, 0, 100)
}

function step(event: KeyboardEvent): void {
  if (KEY_STEPS[event.key]) percent.value = clamp(percent.value + KEY_STEPS[event.key], 0, 100)
}
</script>

<template>
  <div
    class="handle"
    role="slider"
    tabindex="0"
    aria-label="Divider between before and after"
    :aria-valuenow="Math.round(percent)"
    @pointerdown="grab"
    @pointermove="drag"
    @keydown="step"
  >
    <svg viewBox="0 0 28 28" aria-hidden="true"><path d="M11 10l-4 4 4 4M17 10l4 4-4 4" /></svg>
  </div>
</template>

<style scoped>
.handle {
  position: absolute;
  inset: 0 auto 0 calc(var(--split) - 14px);
  display: flex;
  align-items: center;
  width: 28px;
  outline: 0;
  background: linear-gradient(90deg, #0000 12px, #0004 0 13px, #fff 0 15px, #0004 0 16px, #0000 0);
  cursor: ew-resize;
  touch-action: none;
}
svg {
  border-radius: 50%;
  background: #fff;
  box-shadow: 0 1px 5px #0008;
  fill: none;
  stroke: #1c1f24;
  stroke-width: 1.8;
}
.handle:focus-visible svg {
  box-shadow: 0 0 0 3px var(--accent);
}
</style>
