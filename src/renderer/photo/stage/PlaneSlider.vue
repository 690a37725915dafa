<script setup lang="ts">
import { computed } from 'vue'
import { planeCount, positionOf, type Stack } from '../../../contract/stack'
import { loading, plane } from '../../restore/planes'

const { stack } = defineProps<{ stack: Stack }>()
const position = computed(() => positionOf(stack, plane.value))

function move(axis: number, event: Event): void {
  const to = (event.target as HTMLInputElement).valueAsNumber - 1
  plane.value += (to - position.value[axis]) * planeCount({ axes: stack.axes.slice(axis + 1) })
}
</script>

<template>
  <div class="planes row" role="group" aria-label="Planes" :aria-busy="loading.busy">
    <label v-for="({ name, size }, axis) in stack.axes" :key="axis" class="row grow">
      <span class="name">{{ name }}</span>
      <input class="grow" type="range" min="1" :max="size" :value="position[axis] + 1" @input="move(axis, $event)" />
      <span class="count hint" aria-hidden="true">{{ position[axis] + 1 }} of {{ size }}</span>
    </label>
  </div>
</template>

<style scoped>
.planes {
  gap: 20px;
  padding: 6px 12px;
  border-top: 1px solid var(--border);
  background: var(--surface);
}
.name {
  text-transform: capitalize;
}
.count {
  min-width: 48px;
}
</style>
