<script setup lang="ts">
import { computed, ref } from 'vue'
import { objectivesOf } from '../definitions'
import type { ComparisonTrial } from '../trials'
import type { ChartSet } from '../../comparison/comparison-charts'
import FramePlayer from './FramePlayer.vue'
import MethodCards from './MethodCards.vue'
import TracePanel from './TracePanel.vue'

const { trial, opensWith = 'objectives' } = defineProps<{ trial: ComparisonTrial; opensWith?: ChartSet }>()

const iteration = ref(Infinity)

const report = computed(() => trial.state.result?.report)
const traces = computed(() => report.value?.runs ?? trial.state.live)
const definitions = computed(() => (trial.state.setup ? objectivesOf(trial.state.setup.settings) : ''))
const headline = computed(() => (trial.job.busy ? 'Running…' : report.value?.findings.join(' ')))
</script>

<template>
  <p v-show="headline" role="status" :class="{ long: report?.experiment === 'problem3' }">
    {{ headline }}
    <span v-if="report" class="hint">{{ report.notes.join(' ') }}</span>
  </p>
  <MethodCards :runs="report?.runs" :traces />
  <FramePlayer v-model="iteration" :comparison="trial.state.result" />
  <TracePanel v-model="iteration" :runs="report?.runs" :traces :opens-with :definitions />
</template>

<style scoped>
.long {
  font-size: 12px;
  line-height: 1.35;
}
</style>
