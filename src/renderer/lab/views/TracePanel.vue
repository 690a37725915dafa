<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import type { Run } from '../../../contract/report'
import { gravestOf } from '../../chart/gravest'
import WarningList from '../../chart/WarningList.vue'
import SegmentedControl from '../../controls/SegmentedControl.vue'
import type { LiveRun } from '../../chart/series'
import ChartGrid from '../../comparison/ChartGrid.vue'
import {
  chartSetsOf,
  chartsOf,
  isOverIterations,
  type ChartSet,
  type NamedChart,
} from '../../comparison/comparison-charts'

export type TraceTab = ChartSet | 'warnings' | 'contours'

/** The four methods' charts and warnings. A `contours` slot becomes the first tab. */
const { runs, traces, opensWith } = defineProps<{
  /** Once they have ended. */
  runs?: Run[]
  traces: LiveRun[]
  opensWith: TraceTab
  /** What the objectives are. */
  definitions: string
}>()
const slots = defineSlots<{ contours?(): unknown }>()
const iteration = defineModel<number>({ required: true })
const tab = ref(opensWith)

const warningCount = computed(() => new Set(runs?.flatMap((run) => gravestOf(run)?.message ?? [])).size)
const tabs = computed(() => ({
  ...(slots.contours && { contours: 'Paths' }),
  ...chartSetsOf(traces),
  warnings: `Warnings (${warningCount.value})`,
}))
watch(tabs, (offered) => runs && !(tab.value in offered) && (tab.value = 'objectives'))

const plain = computed(() => (tab.value === 'warnings' || tab.value === 'contours' ? [] : chartsOf(tab.value, traces)))
const charts = computed(() =>
  plain.value.map((chart) =>
    isOverIterations(chart) && Number.isFinite(iteration.value) ? { ...chart, cursor: iteration.value } : chart,
  ),
)

function pick(chart: NamedChart, series: number, index: number): void {
  iteration.value = isOverIterations(chart) ? chart.series[series].points[index].x : index
}
</script>

<template>
  <div class="traces card">
    <div class="row">
      <SegmentedControl v-model="tab" class="tabs" label="Show" :options="tabs" />
      <span v-if="tab !== 'warnings'" class="hint grow tip">Drag to zoom; click to go there.</span>
    </div>
    <div v-if="tab === 'warnings'" class="stack warnings" role="group" aria-label="Warnings" tabindex="0">
      <WarningList :runs="runs ?? []" />
      <p v-if="warningCount === 0" class="hint">{{ runs ? 'No method raised a warning.' : 'Still running.' }}</p>
    </div>
    <slot v-else-if="tab === 'contours'" name="contours" />
    <ChartGrid v-else :charts @pick="pick" />
    <p class="hint">{{ definitions }}</p>
  </div>
</template>

<style scoped>
.traces {
  display: flex;
  flex: 1 0 auto;
  flex-direction: column;
  gap: 4px;
  padding: 8px 12px 6px;
}
.tabs {
  flex: none;
}
.tip {
  line-height: 1.2;
  text-align: right;
}
@media (width < 1000px) {
  .tip {
    display: none;
  }
}
.warnings {
  flex: 1 0 136px;
  gap: 6px;
  height: 0;
  margin-top: 4px;
  overflow: auto;
}
</style>
