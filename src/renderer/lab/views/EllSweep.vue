<script setup lang="ts">
import { computed } from 'vue'
import { OUTCOMES, sweepCellText } from '../../../contract/lab/outcome'
import type { CustomReport, CustomRun } from '../../../contract/lab/reports'
import { METHOD_NAMES, METHODS } from '../../../contract/methods'
import { counted } from '../../../contract/words'
import { methodStyle, type Series } from '../../chart/series'
import { formatNumber } from '../../controls/numbers'
import { ELL_AND_L } from '../definitions'
import ChartGrid from '../../comparison/ChartGrid.vue'
import MethodKey from '../../comparison/MethodKey.vue'
import { outcomeStyle } from '../../comparison/outcome-style'
import OutcomeLegend from './OutcomeLegend.vue'

const { report } = defineProps<{ report: CustomReport }>()
defineEmits<{ open: [ell: number] }>()

const rows = computed(() =>
  METHODS.map((method) => report.sweep.filter((run) => run.method === method).sort((a, b) => a.ell - b.ell)),
)
const chart = computed(() => {
  const series = rows.value.map((runs): Series => {
    const points = runs.map(({ ell, status, iterations }) => ({ x: ell, y: status === 'converged' ? iterations : NaN }))
    return { ...methodStyle(runs[0].method), draw: 'both', points }
  })
  return { title: 'Iterations to converge', fileName: 'ell-sweep', series, xLabel: 'ℓ', logX: true, logY: true }
})

const describe = ({ method, ell, outcome, iterations }: CustomRun): string =>
  `${METHOD_NAMES[method]}, ℓ ${ell}: ${OUTCOMES[outcome].label}, ${counted(iterations, 'iteration')}`
</script>

<template>
  <p>
    Start {{ report.settings.start }} with ℓ held fixed. Click a cell to open its runs.
    <span class="hint">
      Figures are iterations, with + where the cap was reached. {{ ELL_AND_L }} Near the starts, L is about
      {{ formatNumber(report.lipschitz) }}.
    </span>
  </p>
  <div class="card sweep">
    <table aria-label="Sweep over ℓ">
      <thead>
        <tr>
          <th scope="row">ℓ</th>
          <th v-for="{ ell } in rows[0]" :key="ell" scope="col">{{ formatNumber(ell, 6) }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(runs, row) in rows" :key="row">
          <th scope="row"><MethodKey :method="METHODS[row]" marked /></th>
          <td v-for="run in runs" :key="run.ell">
            <button
              type="button"
              :style="outcomeStyle(run.outcome)"
              :title="describe(run)"
              @click="$emit('open', run.ell)"
            >
              <span class="visually-hidden">{{ describe(run) }}.</span>
              {{ sweepCellText(run) }}
            </button>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
  <div class="card figure">
    <ChartGrid :charts="[chart]" @pick="(_chart, row, column) => $emit('open', rows[row][column].ell)" />
  </div>
  <OutcomeLegend />
</template>

<style scoped>
.sweep {
  flex: none;
  padding: 6px 10px 10px;
  overflow-x: auto;
}
table {
  width: 100%;
}
th,
td {
  position: relative;
  padding: 1.5px;
  border: 0;
}
thead th {
  text-align: center;
}
tbody th {
  width: 170px;
  padding-right: 8px;
}
button {
  width: 100%;
  min-width: 58px;
  height: 32px;
  padding: 0 4px;
  border: 0;
  border-radius: 4px;
  font-size: 12px;
  white-space: nowrap;
}
button:hover {
  outline: 2px solid var(--text);
}
.figure {
  display: flex;
  flex: 1;
  padding: 8px 12px;
}
</style>
