<script setup lang="ts">
import { computed } from 'vue'
import { leavesAlone } from '../../../contract/estimate'
import AppButton from '../../controls/AppButton.vue'
import NoticeBox, { type NoticeKind } from '../../controls/NoticeBox.vue'
import { estimateInHand as estimate, kernelInHand, regionInHand, useKernel } from '../../restore/blur'
import { detecting } from '../../restore/detection'
import { caption, tool } from '../../restore/document'
import { kindOf } from '../../restore/kernel-forms'
import { restoring, result } from '../../restore/results'
import { isMarking, offersRefocus, refocus, tryAnyway } from '../../restore/running'
import { expertKeys, isLeftAlone, settings } from '../../restore/settings'

const NOTICES = {
  blurred: 'success',
  doubtful: 'warning',
  unfixable: 'warning',
  sharp: 'info',
  featureless: 'info',
} as const

const error = computed(() => detecting.error || restoring.error)
const isFollowed = computed(
  () => isLeftAlone.value || JSON.stringify(kernelInHand.value) === JSON.stringify(estimate.value?.kernel),
)
/** Green vouches for the picture, so it is kept for one that was made as the detection meant it. */
const kind = computed((): NoticeKind => {
  const verdict = NOTICES[estimate.value!.verdict]
  const isPlain =
    expertKeys.value.length === 0 && !result.value?.report.runs[0].warnings.some(({ kind }) => kind !== 'rose')
  return verdict === 'success' && !isPlain ? 'info' : verdict
})
</script>

<!-- What to do now, or what was made of the picture. -->
<template>
  <section class="finding" aria-label="What was found">
    <NoticeBox v-if="error" kind="error">
      {{ error }}
      <p v-if="offersRefocus"><AppButton small @click="refocus()">Sharpen Everything</AppButton></p>
    </NoticeBox>
    <NoticeBox v-else-if="isMarking">
      Mark the blurred subject, then press Done. The rest of the picture stays as it is.
    </NoticeBox>
    <NoticeBox v-else-if="tool === 'point'">
      Click {{ settings.refocus ? 'a face or an object' : 'a star or another point of light' }}, or centre it and press
      Enter.
      <template #actions>
        <AppButton kind="quiet" small icon="close" label="Stop pointing" @click="tool = 'pan'" />
      </template>
    </NoticeBox>
    <NoticeBox v-else-if="detecting.busy">Looking for the blur. Until it is found, this is the original.</NoticeBox>
    <NoticeBox v-else-if="caption">{{ caption }}</NoticeBox>
    <NoticeBox v-else-if="estimate && isFollowed" :kind>
      <strong v-if="settings.regions.length > 1 || (settings.regions.length > 0 && leavesAlone(estimate))">
        Region {{ regionInHand + 1 }}:
      </strong>
      {{ estimate.message }}
      <template v-if="offersRefocus">Click a face or an object to sharpen it.</template>
      <template v-else-if="!leavesAlone(estimate)"
        >Confidence&nbsp;{{ Math.round(100 * estimate.confidence) }}%.</template
      >
      <p v-if="offersRefocus || leavesAlone(estimate)" class="row">
        <AppButton v-if="offersRefocus" small @click="refocus()">Sharpen Everything</AppButton>
        <AppButton v-if="leavesAlone(estimate)" small @click="tryAnyway">Try anyway</AppButton>
      </p>
    </NoticeBox>
    <NoticeBox v-else-if="kernelInHand.type === 'auto'">The blur has not been looked for yet.</NoticeBox>
    <NoticeBox v-else-if="estimate && leavesAlone(estimate)">No blur was found, so judge this one by eye.</NoticeBox>
    <NoticeBox v-else-if="estimate">
      This is not the blur that was found.
      <p><AppButton small @click="useKernel(estimate.kernel)">Back to that one</AppButton></p>
    </NoticeBox>
    <NoticeBox v-else-if="settings.simulate">The picture was blurred on purpose, and is restored from that.</NoticeBox>
    <NoticeBox v-else
      >The blur was given:
      {{ kernelInHand.type === 'file' ? 'a file' : kindOf(kernelInHand).toLowerCase() }}.</NoticeBox
    >
  </section>
</template>

<style scoped>
/* Most findings take this much, so the sliders under them stay put. */
.finding {
  display: grid;
  min-height: 78px;
  padding: 10px 16px 0;
}
.finding > div {
  align-items: center;
}
p {
  flex-wrap: wrap;
  gap: 4px;
  margin-top: 4px;
}
</style>
