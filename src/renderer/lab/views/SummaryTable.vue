<script setup lang="ts">
import type { PaperReport } from '../../../contract/lab/reports'
import MethodKey from './MethodKey.vue'

defineProps<{ report: PaperReport }>()

const spread = (mean: number, deviation: number): string => `${mean.toFixed(1)} ± ${deviation.toFixed(1)}`
</script>

<template>
  <table>
    <thead>
      <tr>
        <th scope="col">Mean ± standard deviation</th>
        <th scope="col">Converged</th>
        <th scope="col">Iterations</th>
        <th scope="col">In the paper</th>
        <th scope="col">Time per run</th>
        <th scope="col">In the paper</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="row in report.summary" :key="row.method">
        <th scope="row"><MethodKey :method="row.method" marked /></th>
        <td>{{ row.converged }} of {{ report.settings.starts }}</td>
        <td>{{ spread(row.meanIterations, row.sdIterations) }}</td>
        <td class="paper">{{ row.paper.meanIterations.toFixed(2) }}</td>
        <td>{{ spread(1000 * row.meanSeconds, 1000 * row.sdSeconds) }} ms</td>
        <td class="paper">{{ row.paper.meanSeconds.toFixed(2) }} s</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  width: 100%;
}
td,
thead th + th {
  text-align: right;
}
tbody tr:last-child > * {
  border-bottom: 0;
}
.paper {
  color: var(--text-muted);
}
</style>
