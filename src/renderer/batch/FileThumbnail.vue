<script setup lang="ts">
import { onMounted, onUnmounted, shallowRef } from 'vue'
import type { Tile } from '../../contract/api/images'
import AppIcon from '../controls/AppIcon.vue'
import TilePicture from '../viewer/TilePicture.vue'
import { thumbnailOf } from './thumbnails'

const { path } = defineProps<{ path: string }>()
const tile = shallowRef<Tile | null>(null)
const controller = new AbortController()

onMounted(async () => (tile.value = await thumbnailOf(path, controller.signal)))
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
