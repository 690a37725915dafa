<script setup lang="ts">
import { Chart, type ActiveElement } from 'chart.js'
import { computed, onBeforeUnmount, onMounted, ref, useTemplateRef, watch } from 'vue'
import AppButton from '../controls/AppButton.vue'
import { formatNumber } from '../controls/numbers'
import { saveExport } from '../choosing/choose'
import { isDark } from '../shell/theme'
import { annotations, datasetsOf, optionsOf, type ChartProps } from './config'
import { seriesCsv } from './csv'
import { chartPng } from './png'

/** Fills the height it is given. Dragging or Ctrl+wheel zooms, Shift+drag pans, a click picks the nearest point. */
const props = defineProps<ChartProps & { /** Of exported files, without extension. */ fileName: string }>()
const emit = defineEmits<{ pick: [series: number, index: number] }>()
const canvas = useTemplateRef('canvas')
const zoomed = ref(false)
let chart: Chart<'line'> | undefined

const description = computed(() => {
  const ends = props.series.map(({ label, points }) => `${label} ends at ${formatNumber(points.at(-1)?.y ?? NaN)}`)
  return `${props.title}. ${ends.join('; ')}.`
})

const key = computed(() => {
  const hasMarks = props.series.some(({ marks }) => marks?.length)
  const hasLeadIn = props.series.some(({ leadIn }) => leadIn)
  return [
    hasLeadIn && 'shaded: the method, after its head start',
    hasMarks && '× rejected step',
    props.passStarts?.length && '┆ new pass',
  ]
    .filter(Boolean)
    .join(', ')
})

function create(): void {
  chart?.destroy()
  zoomed.value = false
  const onClick = (_event: unknown, [nearest]: ActiveElement[]): void =>
    nearest && emit('pick', nearest.datasetIndex, nearest.index)
  chart = new Chart(canvas.value!, {
    type: 'line',
    data: { datasets: datasetsOf(props) },
    options: { ...optionsOf(props, () => (zoomed.value = true)), onClick },
    plugins: [annotations(props)],
  })
}

function update(): void {
  if (!chart) return
  // Reusing a dataset keeps it hidden if the user hid it.
  const old = chart.data.datasets
  chart.data.datasets = datasetsOf(props).map((dataset, index) =>
    old[index]?.label === dataset.label ? Object.assign(old[index], dataset) : dataset,
  )
  chart.update()
}

function resetZoom(): void {
  chart?.resetZoom()
  zoomed.value = false
}

function onKey(event: KeyboardEvent): void {
  const moves: Record<string, () => void> = {
    '+': () => chart?.zoom(1.2),
    '=': () => chart?.zoom(1.2),
    '-': () => chart?.zoom(0.8),
    '0': resetZoom,
    ArrowLeft: () => chart?.pan({ x: 40 }),
    ArrowRight: () => chart?.pan({ x: -40 }),
    ArrowUp: () => chart?.pan({ y: 20 }),
    ArrowDown: () => chart?.pan({ y: -20 }),
  }
  if (!moves[event.key] || event.ctrlKey || event.metaKey) return
  event.preventDefault()
  moves[event.key]()
}

async function exportPng(): Promise<void> {
  const blob = chart && (await chartPng(chart, props))
  if (blob) await saveExport(`${props.fileName}.png`, blob)
}

function exportCsv(): Promise<void> {
  return saveExport(`${props.fileName}.csv`, seriesCsv(props.series, props.xLabel, props.yLabel ?? props.title))
}

onMounted(create)
onBeforeUnmount(() => chart?.destroy())
watch(
  [
    isDark,
    () => props.logX,
    () => props.logY,
    () => props.xLabel,
    () => props.yLabel,
    () => props.hideLegend,
    () => JSON.stringify(props.range),
  ],
  create,
)
watch(() => props.series, update)
watch([() => props.cursor, () => props.passStarts, () => props.backdrop], () => chart?.draw())
</script>

<template>
  <figure>
    <figcaption class="row">
      <span class="title ellipsis" :title>{{ title }}</span>
      <span class="key hint grow">{{ key }}</span>
      <AppButton v-if="zoomed" kind="quiet" small icon="reset" label="Reset zoom" @click="resetZoom" />
      <AppButton kind="quiet" small :aria-label="`Save ${title} as PNG`" @click="exportPng">PNG</AppButton>
      <AppButton kind="quiet" small :aria-label="`Save ${title} as CSV`" @click="exportCsv">CSV</AppButton>
    </figcaption>
    <div class="plot">
      <canvas ref="canvas" role="img" tabindex="0" :aria-label="description" @keydown="onKey" @dblclick="resetZoom" />
    </div>
  </figure>
</template>

<style scoped>
figure {
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 140px;
}
figcaption {
  flex-wrap: wrap;
  gap: 0;
  container-type: inline-size;
}
.key {
  padding-left: 12px;
}
@container (width < 400px) {
  .key:not(:empty) {
    flex-basis: 100%;
    order: 1;
    padding: 0;
  }
}
.title {
  margin-right: auto;
  font-size: 12px;
  font-weight: 600;
}
figcaption button {
  color: var(--text-muted);
}
.plot {
  position: relative;
  flex: 1;
  min-height: 0;
}
canvas {
  position: absolute;
}
</style>
