<script setup lang="ts">
import { useId } from 'vue'
import ImageViewer, { type Pane } from '../../viewer/ImageViewer.vue'

/** Pictures over a slider of `count` positions that chooses them. Without panes, the slot says why there are none. */
defineProps<{ panes: Pane[]; label: string; count: number; /** The position in words. */ reading: string }>()
const position = defineModel<number>({ required: true })
const id = useId()
</script>

<template>
  <div class="strip card">
    <template v-if="panes.length > 0">
      <ImageViewer :panes />
      <div class="row slider">
        <label :for="id">{{ label }}</label>
        <input
          :id
          min="0"
          :max="count - 1"
          v-model.number="position"
          class="grow"
          type="range"
          :aria-valuetext="reading"
        />
        <span class="reading">{{ reading }}</span>
      </div>
    </template>
    <p v-else class="hint"><slot /></p>
  </div>
</template>

<style scoped>
.strip {
  display: flex;
  flex: 1 0 220px;
  flex-direction: column;
  min-height: 0;
  overflow: hidden;
}
.slider {
  gap: 12px;
  padding: 5px 12px;
}
.reading {
  min-width: var(--reading-width, 92px);
  font-variant-numeric: tabular-nums;
  text-align: right;
}
.hint {
  margin: auto;
}
</style>
