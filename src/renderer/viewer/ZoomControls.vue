<script setup lang="ts">
import { computed } from 'vue'
import AppButton from '../controls/AppButton.vue'
import { useCommands } from '../shell/commands'
import { ZOOM_STEP } from './gestures'
import type { Viewport } from './viewport'

const { viewport } = defineProps<{ viewport: Viewport }>()

/** Screen pixels per image pixel. */
const percent = computed(() => Math.round(viewport.view.value.scale * devicePixelRatio * 100))
const zoom = {
  zoomIn: () => viewport.zoomBy(ZOOM_STEP),
  zoomOut: () => viewport.zoomBy(1 / ZOOM_STEP),
  zoomFit: () => viewport.fit(),
  zoomActual: () => viewport.zoomTo(1 / devicePixelRatio),
}
useCommands(zoom)
</script>

<template>
  <div class="zoom card" role="group" aria-label="Zoom">
    <AppButton kind="quiet" small icon="minus" label="Zoom out" @click="zoom.zoomOut" />
    <AppButton kind="quiet" small class="percent" title="Show actual pixels" @click="zoom.zoomActual">
      {{ percent }}%
    </AppButton>
    <AppButton kind="quiet" small icon="plus" label="Zoom in" @click="zoom.zoomIn" />
    <AppButton kind="quiet" small icon="fit" label="Fit to window" @click="zoom.zoomFit" />
  </div>
</template>

<style scoped>
.zoom {
  position: absolute;
  right: 12px;
  bottom: 12px;
  display: flex;
  padding: 2px;
}
.percent {
  min-width: 54px;
}
</style>
