<script setup lang="ts">
import AppButton from '../../controls/AppButton.vue'
import { tool } from '../../restore/document'
import { cancel, run } from '../../restore/running'

/** In CSS pixels. */
const radius = defineModel<number>({ required: true })
const TOOLS = [
  { name: 'rectangle', label: 'Rectangle', icon: 'region' },
  { name: 'lasso', label: 'Lasso', icon: 'lasso' },
  { name: 'brush', label: 'Brush', icon: 'brush' },
  { name: 'eraser', label: 'Eraser', icon: 'eraser' },
] as const
</script>

<template>
  <AppButton
    v-for="{ name, label, icon } in TOOLS"
    :key="name"
    :icon
    :label
    :aria-pressed="tool === name"
    @click="tool = name"
  >
    <span class="word">{{ label }}</span>
  </AppButton>
  <label v-if="tool === 'brush' || tool === 'eraser'" class="row hint">
    Size <input v-model.number="radius" type="range" min="3" max="100" />
  </label>
  <AppButton kind="primary" icon="check" class="done" @click="run">Done</AppButton>
  <AppButton @click="cancel">Cancel</AppButton>
</template>

<style scoped>
input {
  width: 70px;
}
@container (width < 820px) {
  .word,
  .done :deep(svg) {
    display: none;
  }
  button {
    padding: 0 7px;
  }
}
</style>
