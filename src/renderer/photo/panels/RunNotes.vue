<script setup lang="ts">
import { computed } from 'vue'
import { leftOutNotes, MISFIT_NOTE } from '../../../contract/report'
import { gravestOf } from '../../chart/gravest'
import AppButton from '../../controls/AppButton.vue'
import NoticeBox from '../../controls/NoticeBox.vue'
import { estimateInHand, foundKernel, kernelInHand } from '../../restore/blur'
import { isExample } from '../../restore/document'
import { result } from '../../restore/results'
import { describeSettings } from '../../restore/setting-names'
import { expertKeys, inherited, settings } from '../../restore/settings'
import { inheritedKeys, resetExpertSettings, resetInherited } from '../../restore/settings-actions'
import { shots } from '../../restore/shots'

const carried = computed(() => describeSettings(inherited.value, inheritedKeys()))
const expert = computed(() => (isExample.value ? '' : describeSettings(settings, expertKeys.value)))

// A rise on the way to a good picture is for the trace to show.
const warning = computed(() => {
  const gravest = result.value && gravestOf(result.value.report.runs[0])
  return gravest?.kind === 'rose' ? undefined : gravest
})
const isSaidElsewhere = (note: string): boolean =>
  [MISFIT_NOTE, estimateInHand.value?.message, ...shots.value.flatMap(leftOutNotes)].includes(note)
const notes = computed(() => (result.value?.report.notes ?? []).filter((note) => !isSaidElsewhere(note)))
// The host takes every kernel for one that was given, and advises having it found even after a search.
const misfit = computed(() => {
  if (!result.value?.report.misfit || kernelInHand.value === foundKernel.value) return ''
  return estimateInHand.value ? 'The picture shows no trace of this blur, so it may come out worse.' : MISFIT_NOTE
})
</script>

<template>
  <section v-if="carried || expert || warning || misfit || notes.length > 0" class="notes stack" aria-label="Notes">
    <NoticeBox v-if="carried">
      Carried over: {{ carried }}.
      <template #actions>
        <AppButton small aria-label="Reset what was carried over" @click="resetInherited">Reset</AppButton>
      </template>
    </NoticeBox>
    <NoticeBox v-if="expert">
      For this picture only: {{ expert }}.
      <template #actions>
        <AppButton small aria-label="Reset this picture’s details" @click="resetExpertSettings">Reset</AppButton>
      </template>
    </NoticeBox>
    <NoticeBox v-if="warning" :kind="warning.kind === 'diverged' ? 'error' : 'warning'">{{
      warning.message
    }}</NoticeBox>
    <NoticeBox v-if="misfit" kind="warning">{{ misfit }}</NoticeBox>
    <p v-for="note in notes" :key="note" class="hint">{{ note }}</p>
  </section>
</template>

<style scoped>
.notes {
  padding: var(--section-padding) 16px;
  border-bottom: 1px solid var(--border);
}
</style>
