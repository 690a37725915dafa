<script setup lang="ts">
import { computed } from 'vue'
import type { Method } from '../../contract/methods'
import type { Trace } from '../../contract/report'
import { objectiveName, traceSeries } from './series'
import TraceChart from './TraceChart.vue'

/** A chart per objective, in a row, with a line per run. */
const { runs } = defineProps<{ runs: (Trace & { method: Method })[]; cursor?: number; hideLegend?: boolean }>()

const charts = computed(() =>
  (runs[0]?.objectives[0] ?? runs[0]?.headStart?.[0] ?? []).map((_, objective) =>
    runs.map((run) => traceSeries(run.method, run, objective)),
  ),
)
const passStarts = computed(() => [...new Set(runs.flatMap((run) => run.passStarts))])
</script>

<template>
  <div class="charts">
    <TraceChart
      v-for="(series, objective) in charts"
      :key="objective"
      :title="`Objective ${objectiveName(objective)}`"
      :file-name="`objective-${objective + 1}`"
      x-label="Iteration"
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
