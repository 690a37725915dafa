<script setup lang="ts">
import { useTemplateRef, watchPostEffect } from 'vue'
import type { Tile } from '../../contract/api/images'

/** A small picture, in the middle of a square with a `rim` of so many pixels. */
const { tile, rim = 0 } = defineProps<{ tile: Tile; rim?: number }>()
const canvas = useTemplateRef('canvas')

watchPostEffect(() => {
  const { width, height, pixels } = tile
  const side = Math.max(width, height) + 2 * rim
  Object.assign(canvas.value!, { width: side, height: side })
  const image = new ImageData(new Uint8ClampedArray(pixels), width)
  canvas.value!.getContext('2d')?.putImageData(image, (side - width) >> 1, (side - height) >> 1)
})
</script>

<template>
  <canvas ref="canvas" />
</template>
