<script setup lang="ts">
import { computed } from 'vue'
import { objectiveName, traceSeries, type LiveRun } from './series'
import TraceChart from './TraceChart.vue'

/** A chart per objective, in a row, with a line per run. */
const { runs } = defineProps<{ runs: LiveRun[]; cursor?: number; hideLegend?: boolean }>()

const charts = computed(() =>
  (runs[0]?.objectives[0] ?? runs[0]?.headStart?.[0] ?? []).map((_, objective) =>
    runs.map((run) => traceSeries(run.method, run, objective)),
  ),
)
const passStarts = computed(() => [
  ...new Set(runs.flatMap(({ passStarts, headStart = [] }) => passStarts.map((start) => headStart.length + start))),
])
</script>

<template>
  <div class="charts">
    <TraceChart
      v-for="(series, objective) in charts"
      :key="objective"
      :title="`Objective ${objectiveName(objective)}`"
      :file-name="`objective-${objective + 1}`"
      :x-label="runs.some(({ headStart }) => headStart?.length) ? 'Step' : 'Iteration'"
      log-y
      :series
      :pass-starts
      :cursor
      :hide-legend
    />
  </div>
</template>

<style scoped>
.charts {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 16px;
}
</style>
