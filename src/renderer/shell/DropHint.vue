<script setup lang="ts">
import { ref } from 'vue'
import { isOnPhoto } from './drops'

/** Entering a child and leaving its parent come in pairs, so the drag is over the page while this is positive. */
const depth = ref(0)
window.addEventListener('dragenter', (event) => event.dataTransfer?.types.includes('Files') && depth.value++)
window.addEventListener('dragleave', () => (depth.value = Math.max(0, depth.value - 1)))
window.addEventListener('drop', () => (depth.value = 0), { capture: true })
const addsShots = ref(false)
window.addEventListener('dragover', (event) => (addsShots.value = isOnPhoto(event)))
</script>

<template>
  <div class="drop" :class="{ shown: depth > 0 }">
    {{
      addsShots
        ? 'Drop here to add shots of this scene, or on the sidebar to open'
        : 'Drop a picture to open it, or several for a batch'
    }}
  </div>
</template>

<style scoped>
.drop {
  position: absolute;
  z-index: 10;
  inset: 10px;
  display: none;
  place-items: center;
  border: 2px dashed var(--accent);
  border-radius: var(--radius-large);
  background: var(--accent-soft);
  font-size: 20px;
  opacity: 0.92;
  pointer-events: none;
}
.shown {
  display: grid;
}
</style>
