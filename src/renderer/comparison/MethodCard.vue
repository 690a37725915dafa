<script setup lang="ts">
import { computed } from 'vue'
import { finalValues, outcomeOf } from '../../contract/lab/outcome'
import { METHOD_NAMES, type Method } from '../../contract/methods'
import type { Run, Trace } from '../../contract/report'
import { formatNumber } from '../controls/numbers'
import { eventsOf } from './events'
import MethodKey from './MethodKey.vue'
import OutcomeBadge from './OutcomeBadge.vue'

/** How one method fared: `run` once it has ended, and until then its trace so far, if it has begun. The slot replaces its events. */
const { run, trace } = defineProps<{ method: Method; run?: Run; trace?: Trace }>()

const outcome = computed(() => (run && run.status !== 'cancelled' ? outcomeOf(run) : undefined))
const state = computed(() => (run ? 'Cancelled' : trace ? `Iteration ${trace.objectives.length - 1}` : 'Waiting'))
const value = computed(() => trace && finalValues(trace)[0])
// A run that diverged is scored by the best iterate it kept, which is not the picture on show.
const psnr = computed(() => (run?.status === 'diverged' ? undefined : run?.psnr))
</script>

<template>
  <section class="card method" :class="outcome" :aria-label="METHOD_NAMES[method]">
    <div class="row">
      <MethodKey :method marked />
      <OutcomeBadge v-if="outcome" :outcome />
      <span v-else class="hint">{{ state }}</span>
    </div>
    <div v-if="value !== undefined" class="row hint">
      <span>F₁ = {{ formatNumber(value, 4) }}</span>
      <span v-if="psnr !== undefined" title="PSNR against the sharp image">{{ psnr.toFixed(1) }} dB</span>
    </div>
    <slot
      ><p v-if="run" class="hint">{{ eventsOf(run) }}</p></slot
    >
  </section>
</template>

<style scoped>
.method {
  min-height: 72px;
  padding: 6px 8px;
  container-type: inline-size;
}
.method > .row {
  flex-wrap: wrap;
  justify-content: space-between;
  gap: 0 4px;
  margin-bottom: 2px;
  white-space: nowrap;
}
.hint {
  line-height: 1.3;
}
/* Narrow cards all break after the name, so that their rows line up. */
@container (max-width: 260px) {
  .key {
    width: 100%;
  }
}
@container (max-width: 160px) {
  .method .key {
    flex-wrap: wrap;
    gap: 0 6px;
    font-size: 12px;
    white-space: normal;
  }
}
.diverged {
  border-color: var(--danger);
  background: var(--danger-soft);
}
</style>
