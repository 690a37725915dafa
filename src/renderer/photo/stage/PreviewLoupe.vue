<script setup lang="ts">
import { shallowRef, watch } from 'vue'
import type { ImageRef, Tile } from '../../../contract/api/images'
import { api } from '../../api'
import { Job } from '../../api/job'
import TilePicture from '../../viewer/TilePicture.vue'

/** A preview at actual pixels, for when it is a speck in a large photo. */
const { image } = defineProps<{ image: ImageRef }>()
const job = new Job()
const tile = shallowRef<Tile>()
const pixelRatio = devicePixelRatio

watch(
  () => image.id,
  async (id) => (tile.value = (await job.run(() => api.imageTile({ id, level: 0, column: 0, row: 0 }))) ?? tile.value),
  { immediate: true },
)
</script>

<template>
  <figure v-if="tile" class="card">
    <div class="glass">
      <TilePicture :tile :style="{ width: `${Math.max(tile.width, tile.height) / pixelRatio}px` }" />
    </div>
    <figcaption class="hint">First look, at 100%</figcaption>
  </figure>
</template>

<style scoped>
figure {
  position: absolute;
  bottom: 12px;
  left: 12px;
  overflow: hidden;
  box-shadow: var(--shadow);
  text-align: center;
  pointer-events: none;
}
.glass {
  display: grid;
  place-content: center;
  max-width: 34vh;
  max-height: 28vh;
  overflow: hidden;
}
</style>
