<script setup lang="ts">
import AppButton from '../../controls/AppButton.vue'
import { tool } from '../document'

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
    :aria-pressed="tool === name"
    @click="tool = name"
  >
    {{ label }}
  </AppButton>
  <label v-if="tool === 'brush' || tool === 'eraser'" class="row hint">
    Size <input v-model.number="radius" type="range" min="3" max="100" />
  </label>
</template>

<style scoped>
input {
  width: 100px;
}
</style>
