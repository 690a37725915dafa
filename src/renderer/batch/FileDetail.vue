<script setup lang="ts">
import { computed, ref } from 'vue'
import ObjectiveCharts from '../chart/ObjectiveCharts.vue'
import { STATUS_NAMES } from '../chart/status'
import AppButton from '../controls/AppButton.vue'
import EmptyState from '../controls/EmptyState.vue'
import NoticeBox from '../controls/NoticeBox.vue'
import { formatNumber } from '../controls/numbers'
import ProgressBar from '../controls/ProgressBar.vue'
import SegmentedControl from '../controls/SegmentedControl.vue'
import { openFromBatch, openPath } from '../restore/opening'
import ImageViewer, { type Pane } from '../viewer/ImageViewer.vue'
import { useComparison } from './comparison'
import { form, output, pathIn } from './form'
import { lookOf } from './looks'
import type { Row } from './run'

const { row } = defineProps<{ row: Row }>()
defineEmits<{ close: [] }>()

const VIEWS = { split: 'Split', beside: 'Side by side' }
const view = ref<keyof typeof VIEWS>('split')
// In a low window the picture needs the room.
const showsCharts = ref(innerHeight >= 800)
const comparison = useComparison(() => row)

const panes = computed((): Pane[] => {
  const { before, after } = comparison.value ?? {}
  if (!before) return []
  return [{ image: before, label: 'Before' }, ...(after ? [{ image: after, label: 'After' }] : [])]
})
const runs = computed(
  () => comparison.value?.report?.runs.filter(({ iterations, headStart }) => iterations > 0 || headStart) ?? [],
)
const isWarned = computed(() => row.result && lookOf(row.result).tone === 'warning')
const fault = computed(() => {
  const text = row.result?.error
  return text ? `${text[0].toUpperCase()}${text.slice(1)}.` : comparison.value?.problem
})
const figures = computed(() => {
  if (!row.result?.run) return row.result?.error ? 'Failed' : 'Not restored yet'
  const { status, kernel, noise, lambda } = row.result.run
  if (row.result.finding === 'left-alone') return 'Left alone'
  const ending = status === 'stalled' || status === 'diverged' ? STATUS_NAMES[status] : 'Restored'
  return [ending, `blur ${kernel}`, `noise ${formatNumber(noise)}`, `λ\u00a0${formatNumber(lambda)}`].join(' · ')
})

function openInPhoto(): Promise<boolean> {
  const path = pathIn(form.input!, row.input)
  return row.output && row.result?.run
    ? openFromBatch(path, { folder: output.value!, output: row.output })
    : openPath(path)
}
</script>

<template>
  <section class="detail" aria-label="Comparison">
    <div class="title row">
      <h2 class="grow ellipsis" :title="row.input">{{ row.input }}</h2>
      <SegmentedControl v-if="panes.length === 2" v-model="view" label="View" :options="VIEWS" />
      <AppButton v-if="panes.length > 0" @click="openInPhoto">Open in Photo</AppButton>
      <AppButton kind="quiet" icon="close" label="Close the comparison" @click="$emit('close')" />
    </div>
    <div v-if="!comparison" class="opening"><ProgressBar label="Opening the pictures" /></div>
    <EmptyState v-else-if="panes.length === 0" icon="error" title="This file cannot be read">{{ fault }}</EmptyState>
    <template v-else>
      <ImageViewer :panes :split="view === 'split'" />
      <div class="facts stack">
        <div class="row">
          <p class="hint grow">{{ figures }}</p>
          <AppButton
            v-if="runs.length > 0"
            kind="quiet"
            small
            :aria-pressed="showsCharts"
            @click="showsCharts = !showsCharts"
            >Charts</AppButton
          >
        </div>
        <div v-if="fault || row.result?.notes.length" class="notes stack" role="group" aria-label="Notes" tabindex="0">
          <NoticeBox v-if="fault" kind="error">{{ fault }}</NoticeBox>
          <NoticeBox v-for="note in row.result?.notes" :key="note" :kind="isWarned ? 'warning' : 'info'">{{
            note
          }}</NoticeBox>
        </div>
        <ObjectiveCharts v-if="showsCharts && runs.length > 0" class="traces" :runs hide-legend />
      </div>
    </template>
  </section>
</template>

<style scoped>
.detail {
  display: flex;
  flex-direction: column;
  min-height: 0;
  border-left: 1px solid var(--border);
}
.title {
  flex: none;
  height: 44px;
  padding: 0 8px 0 16px;
  border-bottom: 1px solid var(--border);
  background: var(--surface);
}
.opening {
  width: 180px;
  margin: auto;
}
.facts {
  gap: 6px;
  padding: 8px 16px;
  border-top: 1px solid var(--border);
  background: var(--surface);
}
.notes {
  gap: 6px;
  max-height: 12vh;
  overflow: auto;
}
.traces {
  height: clamp(146px, 18vh, 220px);
}
</style>
