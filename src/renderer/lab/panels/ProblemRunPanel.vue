<script setup lang="ts">
import { computed, watch } from 'vue'
import { LARGEST, SMALLEST_ELL, startBoxOf, type OneOrEach } from '../../../contract/lab/custom'
import { MOST_STARTS } from '../../../contract/lab/options'
import { LIMITS } from '../../../contract/limits'
import AutoNumberField from '../../controls/AutoNumberField.vue'
import NumberField from '../../controls/NumberField.vue'
import { formatNumber } from '../../controls/numbers'
import PanelSection from '../../controls/PanelSection.vue'
import { ELL } from '../definitions'
import { problem } from '../problem'
import EachField from './EachField.vue'

const ells = computed<OneOrEach>({
  get: () => (problem.value.ells === 'auto' ? null : problem.value.ells),
  set(typed) {
    const values = [...new Set([typed].flat())].filter((value) => value !== null)
    problem.value.ells = values.length > 0 ? values : 'auto'
  },
})
const box = computed(() => startBoxOf(problem.value))
const listed = (ends: number[]): string =>
  (new Set(ends).size === 1 ? ends.slice(0, 1) : ends).map((end) => formatNumber(end)).join(', ')

// Only a file can name a later start, and no field here could mend it.
watch(
  () => problem.value.starts,
  (starts) => (problem.value.start = Math.min(problem.value.start, starts)),
)
</script>

<template>
  <PanelSection title="Solver">
    <AutoNumberField
      v-model="problem.ell"
      label="Step ℓ"
      :hint="`${ELL} Auto doubles ℓ until the step is safe.`"
      :min="SMALLEST_ELL"
      :max="LARGEST"
      :fallback="1"
    />
    <EachField v-model="ells" field="ells" label="Sweep of ℓ" placeholder="automatic" :min="SMALLEST_ELL" />
    <AutoNumberField
      v-model="problem.tolerance"
      label="Tolerance ε"
      hint="A number is the paper’s stop, on the step. Auto stops on ℓ times the step, which a short step does not fool."
      :min="0"
      :max="1"
      :fallback="1e-5"
    />
    <NumberField v-model="problem.iterations" label="Iterations" whole :min="1" :max="LIMITS.iterations" />
  </PanelSection>
  <PanelSection title="Starting points">
    <NumberField v-model="problem.starts" label="Starts" whole :min="1" :max="MOST_STARTS" />
    <EachField v-model="problem.startsFrom" field="startsFrom" label="Drawn from" :placeholder="listed(box.lower)" />
    <EachField v-model="problem.startsTo" field="startsTo" label="Up to" :placeholder="listed(box.upper)" />
    <EachField v-model="problem.firstStart" field="firstStart" label="First start" placeholder="random" />
    <NumberField v-model="problem.seed" label="Seed" whole :min="0" :max="2 ** 32 - 1" />
  </PanelSection>
</template>
