<script setup lang="ts">
import { tallyOf } from '../../../contract/lab/outcome'
import type { CustomReport, PaperReport } from '../../../contract/lab/reports'
import MethodKey from '../../comparison/MethodKey.vue'

defineProps<{ report: PaperReport | CustomReport }>()

const spread = (mean: number, deviation: number): string => `${mean.toFixed(1)} ± ${deviation.toFixed(1)}`
</script>

<template>
  <div class="card summary">
    <table>
      <thead>
        <tr>
          <th scope="col">Mean ± <abbr title="standard deviation">SD</abbr></th>
          <th scope="col">Converged</th>
          <th scope="col">Iterations</th>
          <th v-if="report.experiment !== 'custom'" scope="col">In the paper</th>
          <th scope="col">Time per run</th>
          <th scope="col">{{ report.experiment === 'custom' ? 'Outcomes' : 'In the paper' }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="row in report.summary" :key="row.method">
          <th scope="row"><MethodKey :method="row.method" marked /></th>
          <td>{{ row.converged }} of {{ report.settings.starts }}</td>
          <td>{{ spread(row.meanIterations, row.sdIterations) }}</td>
          <td v-if="'paper' in row" class="paper">{{ row.paper.meanIterations.toFixed(2) }}</td>
          <td>{{ spread(1000 * row.meanSeconds, 1000 * row.sdSeconds) }} ms</td>
          <td v-if="'paper' in row" class="paper">{{ row.paper.meanSeconds.toFixed(2) }} s</td>
          <td v-else>
            <span v-for="tally in tallyOf(row.outcomes)" :key="tally">{{ tally }}</span>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.summary {
  padding: 4px 2px;
}
th,
td {
  padding-inline: 8px;
  white-space: nowrap;
}
td span {
  display: block;
}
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
