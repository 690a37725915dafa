<script setup lang="ts">
import { computed, type CSSProperties } from 'vue'
import type { Field } from '../../../contract/field'
import type { Size } from '../../../contract/raster'
import TilePicture from '../../viewer/TilePicture.vue'
import { toPane, type Point, type View } from '../../viewer/view'
import { fieldKernels } from '../../restore/field-kernels'

const { field, image, view, pane } = defineProps<{ field: Field; image: Size; view: View; pane: Size }>()
const kernels = computed(() => fieldKernels(field, image))

function placed(point: Point): CSSProperties {
  const { x, y } = toPane(view, pane, point)
  return { left: `${x}px`, top: `${y}px` }
}
</script>

<template>
  <TilePicture
    v-for="(kernel, index) in kernels"
    :key="index"
    :tile="kernel.picture"
    :rim="1"
    :style="placed(kernel)"
  />
</template>

<style scoped>
canvas {
  position: absolute;
  width: clamp(48px, 5vw, 84px);
  border-radius: var(--radius);
  background: #000;
  box-shadow: 0 0 0 1px #fff8;
  image-rendering: pixelated;
  transform: translate(-50%, -50%);
}
</style>
