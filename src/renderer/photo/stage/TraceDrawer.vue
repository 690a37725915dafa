<script setup lang="ts">
import { computed } from 'vue'
import { METHOD_NAMES } from '../../../contract/methods'
import { counted } from '../../../contract/words'
import ObjectiveCharts from '../../chart/ObjectiveCharts.vue'
import { STATUS_NAMES } from '../../chart/status'
import { liveRun, result } from '../../restore/results'
import { isBusy } from '../../restore/running'

const finished = computed(() => result.value?.report.runs[0])
const run = computed(() => (isBusy.value && liveRun.value) || finished.value)

const figures = computed(() => {
  if (!finished.value || isBusy.value) return ''
  const { method, status, headStart = [], iterations, rejected, seconds, ssim } = finished.value
  return [
    `${METHOD_NAMES[method]}: ${STATUS_NAMES[status].toLowerCase()} after ${counted(headStart.length + iterations, 'step')}`,
    rejected > 0 && `${rejected} rejected`,
    `${seconds.toFixed(2)} s`,
    ssim !== undefined && `SSIM ${ssim.toFixed(3)}`,
  ]
    .filter(Boolean)
    .join(', ')
    .concat('.')
})
</script>

<!-- As tall without a trace as with one, so that the picture keeps its size. -->
<template>
  <section class="drawer" aria-label="Trace">
    <p class="hint ellipsis">{{ figures }} An objective is misfit plus λ × roughness.</p>
    <ObjectiveCharts v-if="run" class="grow" :runs="[run]" hide-legend />
    <p v-else class="hint none">The trace is drawn as the picture is restored.</p>
  </section>
</template>

<style scoped>
.drawer {
  display: flex;
  flex: none;
  flex-direction: column;
  height: clamp(176px, 25vh, 260px);
  padding: 6px 12px;
  border-top: 1px solid var(--border);
  background: var(--surface);
}
.none {
  margin: auto;
}
</style>
