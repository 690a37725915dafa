<script setup lang="ts">
import { computed } from 'vue'
import { describeDuration, describeFiles } from '../../contract/batch'
import { describeKernelSpec } from '../../contract/kernel-spec'
import { counted } from '../../contract/words'
import { isDesktop } from '../api'
import { baseName } from '../choosing/choose'
import AppButton from '../controls/AppButton.vue'
import NoticeBox from '../controls/NoticeBox.vue'
import ProgressBar from '../controls/ProgressBar.vue'
import { showOutput } from './actions'
import { output } from './form'
import PassedOver from './PassedOver.vue'
import { ending, estimating, isCancelling, passedOver, progress, rows, running } from './run'

const title = computed(() => {
  if (running.busy && isCancelling.value) return 'Cancelling…'
  if (running.busy) return estimating.value ? 'Detecting the blur…' : 'Restoring…'
  if (!ending.value) return `${counted(rows.value.length, 'image')} to restore`
  const { counts, seconds } = ending.value
  if (counts.unfinished > 0) return 'Stopped before the end'
  if (counts.failed > 0) return `Finished, but ${counted(counts.failed, 'file')} failed`
  return counts.restored > 0 ? `Finished in ${describeDuration(seconds)}` : 'Everything is up to date'
})

const line = computed(() => {
  if (estimating.value) return `Looking at ${estimating.value.input}`
  if (ending.value) {
    // From the rows, as the lists below are: they hold what an earlier run found too.
    const tally = describeFiles(rows.value.flatMap(({ result }) => result ?? []))
    if (ending.value.counts.unfinished > 0) return `${tally}. Start again to go on where it left off.`
    return `${tally}. Saved in “${baseName(output.value ?? '')}”.`
  }
  if (!running.busy) return 'The originals are never changed, and files that are already done are skipped.'
  const { counts, secondsLeft } = progress.value ?? {}
  const done = Object.values(counts ?? {}).reduce((sum, count) => sum + count, 0)
  const left = secondsLeft === undefined ? '' : ` · about ${describeDuration(secondsLeft)} left`
  return `${done} of ${rows.value.length}${left}`
})
</script>

<template>
  <section class="status stack" aria-label="Progress">
    <div class="row">
      <div class="grow">
        <h2 aria-live="polite">{{ title }}</h2>
        <p class="hint">{{ line }}</p>
      </div>
      <PassedOver v-if="passedOver.length > 0" :items="passedOver" />
      <AppButton v-if="ending" icon="folder" :title="output" @click="showOutput">
        {{ isDesktop ? 'Show the folder' : 'Copy the folder’s path' }}
      </AppButton>
    </div>
    <div class="filters row"><slot /></div>
    <ProgressBar v-if="running.busy" label="All files" :fraction="(estimating ?? progress)?.fraction" />
    <NoticeBox v-if="running.error" kind="error">{{ running.error }}</NoticeBox>
    <NoticeBox v-for="problem in ending?.problems" :key="problem" kind="error">{{ problem }}</NoticeBox>
    <NoticeBox v-if="ending?.estimate" :kind="ending.estimate.verdict === 'blurred' ? 'info' : 'warning'">
      All files got the blur of {{ ending.estimate.input }} ({{ describeKernelSpec(ending.estimate.kernel) }}).
      {{ ending.estimate.message }}
    </NoticeBox>
  </section>
</template>

<style scoped>
.status {
  padding: 12px 16px;
  border-bottom: 1px solid var(--border);
  background: var(--surface);
  font-variant-numeric: tabular-nums;
}
.row {
  gap: 16px;
}
.filters:empty {
  display: none;
}
h2 {
  font-size: 15px;
}
</style>
