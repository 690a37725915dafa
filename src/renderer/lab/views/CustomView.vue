<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue'
import type { CustomResult, CustomTraces } from '../../../contract/lab/reports'
import { api } from '../../api'
import { Job } from '../../api/job'
import AppButton from '../../controls/AppButton.vue'
import NoticeBox from '../../controls/NoticeBox.vue'
import { formatNumber } from '../../controls/numbers'
import SegmentedControl from '../../controls/SegmentedControl.vue'
import SliderField from '../../controls/SliderField.vue'
import { customTab } from '../problem'
import ChartGrid from '../../comparison/ChartGrid.vue'
import { endsChart } from './custom-charts'
import CustomStart from './CustomStart.vue'
import EllSweep from './EllSweep.vue'
import { paretoCharts } from './paper-charts'
import SummaryTable from './SummaryTable.vue'

const TABS = { one: 'One start', all: 'All starts', sweep: 'Sweep over ℓ' }

const { result } = defineProps<{ result: CustomResult }>()
// A new run takes this view off the screen, so its result stays the same.
const { report, contours } = result
const { settings } = report

const start = ref(settings.start)
const ell = ref(settings.ell)
const traces = shallowRef<CustomTraces>({ runs: report.runs, contours })
const tracing = new Job()

const fronts = computed(() => [
  ...paretoCharts(report.points, start.value),
  ...(contours ? [endsChart(report.points, contours)] : []),
])
const stepText = computed(() => {
  if (ell.value !== 'auto') return `ℓ = ${formatNumber(ell.value, 6)}`
  const found = new Set(traces.value.runs.map((run) => run.ell).sort((a, b) => a - b))
  return `ℓ reached ${[...found].map((value) => formatNumber(value)).join(', ')}`
})

watch([start, ell], async () => {
  const problem = { ...settings, start: start.value, ell: ell.value }
  traces.value = (await tracing.run((signal) => api.labCustomTraces(problem, { signal }))) ?? traces.value
})

function follow(chosenStart: number, chosenEll = settings.ell): void {
  start.value = chosenStart
  ell.value = chosenEll
  customTab.value = 'one'
}
</script>

<template>
  <div class="row head">
    <SegmentedControl v-model="customTab" label="View" :options="TABS" />
    <template v-if="customTab === 'one'">
      <span class="grow step">{{ stepText }}</span>
      <AppButton
        v-if="ell !== settings.ell"
        small
        icon="reset"
        label="Back to the problem’s ℓ"
        @click="follow(start)"
      />
      <SliderField v-model="start" class="start" label="Start" whole :min="1" :max="settings.starts" :step="1" />
    </template>
  </div>
  <NoticeBox v-for="note in report.notes" :key="note" kind="warning">{{ note }}</NoticeBox>
  <template v-if="customTab === 'one'">
    <NoticeBox v-if="tracing.error" kind="error">{{ tracing.error }}</NoticeBox>
    <CustomStart :traces />
  </template>
  <template v-else-if="customTab === 'all'">
    <SummaryTable :report />
    <section class="card figures">
      <div class="row">
        <h2 class="grow">Pareto points</h2>
        <span class="hint">Click a point to follow its start. Drag to zoom.</span>
      </div>
      <ChartGrid :charts="fronts" @pick="(_chart, _series, index) => follow(index + 1)" />
    </section>
  </template>
  <EllSweep v-else :report @open="follow(settings.start, $event)" />
</template>

<style scoped>
.head {
  flex-wrap: wrap;
}
.step {
  flex-basis: 110px;
  text-align: right;
}
.start {
  --label-width: auto;
  --control-height: 26px;
  width: 210px;
  margin-left: 8px;
}
.figures {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: 2px;
  padding: 8px 12px;
}
</style>
