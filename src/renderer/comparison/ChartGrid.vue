<script setup lang="ts">
import TraceChart from '../chart/TraceChart.vue'
import type { NamedChart } from './comparison-charts'

/** Up to three charts to a row. The cards or the table beside them are their legend. */
defineProps<{ charts: NamedChart[] }>()
defineEmits<{ pick: [chart: NamedChart, series: number, index: number] }>()
</script>

<template>
  <div class="charts" :style="{ '--columns': charts.length === 4 ? 2 : Math.min(3, charts.length) || 1 }">
    <TraceChart
      v-for="chart in charts"
      :key="chart.fileName"
      v-bind="chart"
      hide-legend
      @pick="(series, index) => $emit('pick', chart, series, index)"
    />
  </div>
</template>

<style scoped>
.charts {
  display: grid;
  flex: 1;
  grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
  gap: 4px 16px;
}
</style>
