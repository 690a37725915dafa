<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import type { CustomTraces } from '../../../contract/lab/reports'
import { METHOD_NAMES } from '../../../contract/methods'
import ChartGrid from '../../comparison/ChartGrid.vue'
import { pathsChart } from './custom-charts'
import MethodCards from './MethodCards.vue'
import PlaySlider from './PlaySlider.vue'
import TracePanel from './TracePanel.vue'

/** The four methods from one start of the user's problem. */
const { traces } = defineProps<{ traces: CustomTraces }>()

const iteration = ref(Infinity)
watch(
  () => traces,
  () => (iteration.value = Infinity),
)

const last = computed(() => Math.max(...traces.runs.map((run) => run.iterations)))
const position = computed({
  get: () => Math.min(iteration.value, last.value),
  set: (value) => (iteration.value = value),
})
const headline = computed(() => {
  const ends = traces.runs.map(
    ({ method, status, iterations }) =>
      `${METHOD_NAMES[method]} ${iterations}${status === 'max-iterations' ? '+' : ''}`,
  )
  return `Iterations: ${ends.join(', ')}.`
})
const definitions = computed(() => {
  const contours = traces.contours
  if (!contours) return 'Each objective F is its formula f plus its ℓ₁ term.'
  const others = ['', ' and dotted ones of F₂', ', dotted ones of F₂ and dashed ones of the rest']
  const bounds = contours.edges.length > 0 ? ' The bounds are red.' : ''
  return `Each objective F is its formula f plus its ℓ₁ term. Solid contours are of F₁${others[Math.min(2, contours.lines.length - 1)]}.${bounds}`
})

function pick(_chart: unknown, series: number, index: number): void {
  if (series < traces.runs.length) iteration.value = index
}
</script>

<template>
  <p role="status">{{ headline }}</p>
  <MethodCards :runs="traces.runs" :traces="traces.runs" />
  <TracePanel
    v-model="iteration"
    :runs="traces.runs"
    :traces="traces.runs"
    :opens-with="traces.contours ? 'contours' : 'objectives'"
    :definitions
  >
    <template v-if="traces.contours" #contours>
      <ChartGrid :charts="[pathsChart(traces.runs, traces.contours, position)]" @pick="pick" />
      <PlaySlider v-model="position" label="Iteration" :count="last + 1" :reading="`${position} of ${last}`" />
    </template>
  </TracePanel>
</template>
