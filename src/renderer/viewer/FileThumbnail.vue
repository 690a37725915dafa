<script setup lang="ts">
import { onUnmounted, shallowRef, watch } from 'vue'
import type { Tile } from '../../contract/api/images'
import AppIcon from '../controls/AppIcon.vue'
import TilePicture from './TilePicture.vue'
import { forgettings, thumbnailOf } from './thumbnails'

const { path } = defineProps<{ path: string }>()
const tile = shallowRef<Tile | null>(null)
const controller = new AbortController()

watch(forgettings, async () => (tile.value = await thumbnailOf(path, controller.signal)), { immediate: true })
onUnmounted(() => controller.abort())
</script>

<template>
  <div class="thumbnail" aria-hidden="true">
    <TilePicture v-if="tile" :tile />
    <AppIcon v-else name="image" :size="20" />
  </div>
</template>

<style scoped>
.thumbnail {
  display: grid;
  flex: none;
  place-items: center;
  width: var(--thumbnail, 44px);
  height: var(--thumbnail, 44px);
  overflow: hidden;
  border-radius: var(--radius);
  background: var(--surface-raised);
  color: var(--border-strong);
}
canvas {
  width: var(--thumbnail, 44px);
  height: var(--thumbnail, 44px);
}
</style>
