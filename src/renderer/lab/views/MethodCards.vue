<script setup lang="ts">
import { METHODS } from '../../../contract/methods'
import type { Run } from '../../../contract/report'
import type { LiveRun } from '../../chart/series'
import MethodCard from '../../comparison/MethodCard.vue'

/** `runs` once they have ended, and until then the traces so far. */
defineProps<{ runs?: Run[]; traces: LiveRun[] }>()
</script>

<template>
  <div class="methods">
    <MethodCard
      v-for="(method, index) in METHODS"
      :key="method"
      :method
      :run="runs?.[index]"
      :trace="traces.find((trace) => trace.method === method)"
    />
  </div>
</template>

<style scoped>
.methods {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  gap: 8px;
}
@media (width < 1000px) {
  .methods {
    grid-template-columns: repeat(2, minmax(0, 1fr));
  }
}
</style>
