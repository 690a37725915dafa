<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { finalValues } from '../../../contract/lab/outcome'
import { methodStyle, type Series } from '../../chart/series'
import TraceChart from '../../chart/TraceChart.vue'
import { formatNumber } from '../../controls/numbers'
import { objectivesOf } from '../definitions'
import { frontTrial } from '../trials'
import PictureStrip from './PictureStrip.vue'

const setup = computed(() => frontTrial.state.setup!)
const front = computed(() => frontTrial.state.result)
const runs = computed(
  () => front.value?.report.runs ?? [...frontTrial.state.live].sort((a, b) => a.balance - b.balance),
)
const position = ref(0)
watch(setup, ({ points }) => (position.value = points >> 1), { immediate: true })
const picked = computed(() => front.value?.report.runs[position.value])
const share = computed(() => formatNumber(picked.value?.balance ?? NaN))

function lineThrough(points: Series['points']): Series[] {
  return [{ ...methodStyle(setup.value.settings.method), draw: 'both', points }]
}

const objectives = computed(() => lineThrough(runs.value.map(finalValues).map(([x, y]) => ({ x, y }))))
const scores = computed(() => lineThrough(runs.value.map(({ balance, psnr = NaN }) => ({ x: balance, y: psnr }))))
const reading = computed(() => {
  if (!picked.value) return ''
  const [first, second] = finalValues(picked.value).map((value) => formatNumber(value, 4))
  const { psnr } = picked.value
  return `${share.value}: F₁ ${first}, F₂ ${second}${psnr === undefined ? '' : `, ${psnr.toFixed(1)} dB`}`
})
const panes = computed(() => {
  if (!front.value) return []
  const restored = { image: front.value.images[position.value], label: `Share of F₁: ${share.value}` }
  return [{ image: front.value.observed, label: 'Observed' }, restored]
})

function pick(_series: number, index: number): void {
  if (front.value) position.value = index
}
</script>

<template>
  <p>
    Each point weights the two objectives differently; click one to see its picture.
    <span class="hint">{{ objectivesOf(setup.settings) }} {{ front?.report.notes.join(' ') }}</span>
  </p>
  <PictureStrip
    v-model="position"
    class="pictures"
    :panes
    label="Share of F₁"
    :count="runs.length"
    :reading
    file-name="pareto"
  >
    The pictures appear when the front is complete.
  </PictureStrip>
  <div class="charts card">
    <TraceChart
      title="Pareto front"
      file-name="pareto-front"
      x-label="F₁"
      y-label="F₂"
      hide-legend
      :series="objectives"
      :cursor="picked && finalValues(picked)[0]"
      @pick="pick"
    />
    <TraceChart
      v-if="setup.settings.simulate"
      title="PSNR against the sharp image"
      file-name="pareto-psnr"
      x-label="Share of F₁"
      y-label="dB"
      hide-legend
      :series="scores"
      :cursor="picked?.balance"
      @pick="pick"
    />
  </div>
</template>

<style scoped>
.pictures {
  --reading-width: 240px;
  flex-basis: 320px;
}
.charts {
  display: grid;
  flex: 1 0 180px;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 16px;
  padding: 8px 12px;
}
</style>
