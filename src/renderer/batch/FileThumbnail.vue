<script setup lang="ts">
import { onMounted, onUnmounted, ref, useTemplateRef } from 'vue'
import { THUMBNAIL_SIDE } from '../../contract/api/batch'
import AppIcon from '../controls/AppIcon.vue'
import { thumbnailOf } from './thumbnails'

const { path } = defineProps<{ path: string }>()
const canvas = useTemplateRef('canvas')
const isDrawn = ref(false)
const controller = new AbortController()

onMounted(async () => {
  const tile = await thumbnailOf(path, controller.signal)
  if (!tile) return
  const pixels = new ImageData(new Uint8ClampedArray(tile.pixels), tile.width, tile.height)
  canvas.value?.getContext('2d')?.putImageData(pixels, 0, 0)
  isDrawn.value = true
})
onUnmounted(() => controller.abort())
</script>

<template>
  <div class="thumbnail" aria-hidden="true">
    <canvas v-show="isDrawn" ref="canvas" :width="THUMBNAIL_SIDE" :height="THUMBNAIL_SIDE" />
    <AppIcon v-if="!isDrawn" name="image" :size="20" />
  </div>
</template>

<style scoped>
.thumbnail {
  display: grid;
  flex: none;
  place-items: center;
  width: 44px;
  height: 44px;
  overflow: hidden;
  border-radius: var(--radius);
  background: var(--surface-raised);
  color: var(--border-strong);
}
canvas {
  width: 44px;
  height: 44px;
}
</style>
