<script setup lang="ts">
import { computed } from 'vue'
import type { Method } from '../../contract/methods'
import { methodStyle, type Marker } from '../chart/series'

/** A method's name with its line and marker: the legend of charts that have none of their own. */
const { method } = defineProps<{ method: Method; marked?: boolean }>()

const MARKERS: Record<Marker, string> = {
  circle: 'M35 6a4 4 0 1 0 8 0a4 4 0 1 0-8 0',
  rect: 'M35.5 2.5h7v7h-7z',
  triangle: 'M39 1.5l4.5 8h-9z',
  rectRot: 'M39 1.5l4.5 4.5-4.5 4.5-4.5-4.5z',
}
const style = computed(() => methodStyle(method))
</script>

<template>
  <span class="row key">
    <svg :width="marked ? 44 : 28" height="12" aria-hidden="true" :style="{ color: `var(${style.color})` }">
      <path d="M0 6h28" stroke="currentColor" stroke-width="2" :stroke-dasharray="style.dash?.join(' ')" />
      <path v-if="marked" :d="MARKERS[style.marker!]" fill="currentColor" />
    </svg>
    {{ style.label }}
  </span>
</template>

<style scoped>
.key {
  gap: 6px;
  font-weight: 600;
  white-space: nowrap;
}
svg {
  flex: none;
}
</style>
