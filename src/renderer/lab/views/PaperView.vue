<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue'
import type { PaperProblem } from '../../../contract/lab/experiments'
import { api } from '../../api'
import { Job } from '../../api/job'
import NoticeBox from '../../controls/NoticeBox.vue'
import SliderField from '../../controls/SliderField.vue'
import { trials } from '../trials'
import ChartGrid from '../../comparison/ChartGrid.vue'
import { distanceCharts, paretoCharts } from './paper-charts'
import SummaryTable from './SummaryTable.vue'

const { problem } = defineProps<{ problem: PaperProblem }>()

// A new run takes this view off the screen, so its report stays the same.
const { report } = trials[problem].state.result!
const start = ref(report.settings.start)
const runs = shallowRef(report.runs)
const tracing = new Job()

const fronts = computed(() => paretoCharts(report.points, start.value))
const distances = computed(() => distanceCharts(runs.value))

watch(start, async () => {
  const options = { ...report.settings, start: start.value }
  runs.value = (await tracing.run((signal) => api.labTraceStart({ problem, options }, { signal }))) ?? runs.value
})
</script>

<template>
  <SummaryTable :report />
  <section class="card figures">
    <div class="row">
      <h2 class="grow">Pareto points</h2>
      <span class="hint">Click a point to follow its start. Drag to zoom.</span>
    </div>
    <ChartGrid :charts="fronts" @pick="(_chart, _series, index) => (start = index + 1)" />
  </section>
  <section class="card figures">
    <div class="row">
      <h2 class="grow">From one start to its last iterate x*</h2>
      <SliderField v-model="start" class="start" label="Start" whole :min="1" :max="report.settings.starts" :step="1" />
    </div>
    <NoticeBox v-if="tracing.error" kind="error">{{ tracing.error }}</NoticeBox>
    <ChartGrid :charts="distances" />
  </section>
</template>

<style scoped>
.figures {
  display: flex;
  flex: 1 0 210px;
  flex-direction: column;
  gap: 2px;
  padding: 8px 12px;
}
.start {
  --label-width: auto;
  --control-height: 26px;
  width: 340px;
}
</style>
