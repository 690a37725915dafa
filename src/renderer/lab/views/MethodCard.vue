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
const value = computed(() => trace && finalValues(trace)[0])
// A run that diverged is scored by the best iterate it kept, which is not the picture on show.
const psnr = computed(() => (run?.status === 'diverged' ? undefined : run?.psnr))
const events = computed(() => {
  if (!run) return ''
  const rises = risesOf(run).flatMap((count, index) => (count > 0 ? `${objectiveName(index)} rose ${count}×` : []))
  return [...rises, ...(run.rejected > 0 ? [`${run.rejected} rejected`] : [])].join(', ') || 'Every step accepted'
})
</script>

<template>
  <section class="card method" :class="outcome" :aria-label="METHOD_NAMES[method]">
    <div class="row">
      <MethodKey :method />
      <span v-if="psnr !== undefined" class="hint ellipsis" title="PSNR against the sharp image"
        >{{ psnr.toFixed(1) }} dB</span
      >
    </div>
    <div class="row">
      <OutcomeBadge v-if="outcome" :outcome />
      <span v-else class="hint">{{ state }}</span>
      <span v-if="value !== undefined" class="hint ellipsis">F₁ {{ formatNumber(value, 4) }}</span>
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
  justify-content: space-between;
  gap: 4px;
  white-space: nowrap;
}
.diverged {
  border-color: var(--danger);
  background: var(--danger-soft);
}
</style>
