<script setup lang="ts">
import { computed } from 'vue'
import { finalValues, outcomeOf, risesOf } from '../../../contract/lab/outcome'
import { METHOD_NAMES, type Method } from '../../../contract/methods'
import type { Run, Trace } from '../../../contract/report'
import { objectiveName } from '../../chart/series'
import { formatNumber } from '../../controls/numbers'
import MethodKey from './MethodKey.vue'
import OutcomeBadge from './OutcomeBadge.vue'

/** How one method fared: `run` once it has ended, and until then its trace so far, if it has begun. */
const { run, trace } = defineProps<{ method: Method; run?: Run; trace?: Trace }>()

const outcome = computed(() => (run && run.status !== 'cancelled' ? outcomeOf(run) : undefined))
const state = computed(() => (run ? 'Cancelled' : trace ? `Iteration ${trace.objectives.length - 1}` : 'Waiting'))
const figures = computed(() => {
  const [value] = trace ? finalValues(trace) : []
  if (value === undefined) return ''
  const score = run?.psnr === undefined || run.status === 'diverged' ? '' : `, ${run.psnr.toFixed(1)} dB`
  return `F₁ ${formatNumber(value, 4)}${score}`
})
const events = computed(() => {
  if (!run) return ''
  const rises = risesOf(run).flatMap((count, index) => (count > 0 ? `${objectiveName(index)} rose ${count}×` : []))
  return [...rises, ...(run.rejected > 0 ? [`${run.rejected} rejected`] : [])].join(', ') || 'Every step accepted'
})
</script>

<template>
  <section class="card method" :class="outcome" :aria-label="METHOD_NAMES[method]">
    <MethodKey :method />
    <div class="row">
      <OutcomeBadge v-if="outcome" :outcome />
      <span v-else class="hint">{{ state }}</span>
      <span class="hint ellipsis" :title="figures">{{ figures }}</span>
    </div>
    <p class="hint ellipsis" :title="events">{{ events }}</p>
  </section>
</template>

<style scoped>
.method {
  display: grid;
  grid-template: repeat(3, 20px) / minmax(0, 1fr);
  align-items: center;
  gap: 2px;
  padding: 6px 10px;
}
.row {
  gap: 6px;
  white-space: nowrap;
}
.diverged {
  border-color: var(--danger);
  background: var(--danger-soft);
}
</style>
