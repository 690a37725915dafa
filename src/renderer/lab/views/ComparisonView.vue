<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { METHODS } from '../../../contract/methods'
import TraceChart from '../../chart/TraceChart.vue'
import WarningList from '../../chart/WarningList.vue'
import SegmentedControl from '../../controls/SegmentedControl.vue'
import type { ComparisonTrial } from '../trials'
import { chartsOf, isOverIterations, objectiveCount, type ChartSet, type NamedChart } from './comparison-charts'
import FramePlayer from './FramePlayer.vue'
import MethodCard from './MethodCard.vue'

const { trial, opensWith = 'objectives' } = defineProps<{ trial: ComparisonTrial; opensWith?: ChartSet }>()

const tab = ref<ChartSet | 'warnings'>(opensWith)
const iteration = ref(Infinity)

const report = computed(() => trial.state.result?.report)
const traces = computed(() => report.value?.runs ?? trial.state.live)
const headline = computed(() => {
  if (trial.job.busy) return 'Running…'
  return report.value?.findings.join(' ') || 'Cancelled. This is how far it came.'
})
const warningCount = computed(
  () => new Set(report.value?.runs.flatMap(({ warnings }) => warnings.map(({ message }) => message))).size,
)
const tabs = computed(() => ({
  objectives: 'Objectives',
  gaps: 'Close-up',
  ...(objectiveCount(traces.value) === 2 && { path: 'Path and weight' }),
  warnings: `Warnings (${warningCount.value})`,
}))
watch(tabs, (offered) => trial.state.result && !(tab.value in offered) && (tab.value = 'objectives'))
const charts = computed(() => (tab.value === 'warnings' ? [] : chartsOf(tab.value, traces.value)))

function cursorOn(chart: NamedChart): number | undefined {
  return isOverIterations(chart) && Number.isFinite(iteration.value) ? iteration.value : undefined
}

function pick(chart: NamedChart, series: number, index: number): void {
  iteration.value = isOverIterations(chart) ? chart.series[series].points[index].x : index
}
</script>

<template>
  <p role="status">
    {{ headline }}
    <span v-if="report" class="hint">{{ report.notes.join(' ') }}</span>
  </p>
  <div class="methods">
    <MethodCard
      v-for="(method, index) in METHODS"
      :key="method"
      :method
      :run="report?.runs[index]"
      :trace="traces.find((trace) => trace.method === method)"
    />
  </div>
  <FramePlayer v-model="iteration" :comparison="trial.state.result" />
  <div class="traces card">
    <div class="row">
      <SegmentedControl v-model="tab" class="tabs" label="Show" :options="tabs" />
      <span v-if="tab !== 'warnings'" class="hint grow ellipsis tip">
        {{ tab === 'path' ? '' : '× is a rejected step. ' }}Drag to zoom; click to see that iteration.
      </span>
    </div>
    <div v-if="tab === 'warnings'" class="stack warnings" role="group" aria-label="Warnings" tabindex="0">
      <WarningList :runs="report?.runs ?? []" />
      <p v-if="warningCount === 0" class="hint">{{ report ? 'No method raised a warning.' : 'Still running.' }}</p>
    </div>
    <div v-else class="charts">
      <TraceChart
        v-for="chart in charts"
        :key="chart.fileName"
        v-bind="chart"
        hide-legend
        :cursor="cursorOn(chart)"
        @pick="(series, index) => pick(chart, series, index)"
      />
    </div>
  </div>
</template>

<style scoped>
.methods,
.charts {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 10px;
}
.traces {
  display: flex;
  flex: 1 0 200px;
  flex-direction: column;
  gap: 4px;
  min-height: 0;
  padding: 8px 12px;
}
.tabs {
  flex: none;
  width: 460px;
  max-width: 100%;
}
.tip {
  text-align: right;
}
.charts,
.warnings {
  flex: 1;
  min-height: 0;
}
.charts {
  gap: 16px;
}
.warnings {
  gap: 6px;
  margin-top: 4px;
  overflow: auto;
}
</style>
