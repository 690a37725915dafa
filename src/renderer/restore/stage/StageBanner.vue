<script setup lang="ts">
import { computed } from 'vue'
import { leavesAlone } from '../../../contract/estimate'
import AppButton from '../../controls/AppButton.vue'
import NoticeBox from '../../controls/NoticeBox.vue'
import ProgressBar from '../../controls/ProgressBar.vue'
import { estimateInHand as estimate, kernelInHand, regionInHand, useKernel } from '../blur'
import { detecting, detectProgress } from '../detection'
import { caption, tool } from '../document'
import { correctRegion } from '../regions'
import { restoring } from '../results'
import { isMarking, tryAnyway } from '../running'
import { isLeftAlone, settings } from '../settings'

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
</script>

<!-- One line above the picture: what to do now, or what was made of it. -->
<template>
  <NoticeBox v-if="error" kind="error" banner>{{ error }}</NoticeBox>
  <NoticeBox v-else-if="isMarking" banner>
    Mark the blurred subject, then press Restore. The rest of the picture stays as it is.
  </NoticeBox>
  <NoticeBox v-else-if="tool === 'point'" banner>
    Click a star or another point of light, or centre it and press Enter.
    <template #actions
      ><AppButton kind="quiet" small icon="close" label="Stop pointing" @click="tool = 'pan'"
    /></template>
  </NoticeBox>
  <NoticeBox v-else-if="detecting.busy" banner>
    Looking for the blur…
    <template #actions>
      <ProgressBar class="progress" label="Detecting the blur" :fraction="detectProgress || undefined" />
    </template>
  </NoticeBox>
  <NoticeBox v-else-if="caption" banner>
    {{ caption }}
    <template #actions><AppButton kind="quiet" small icon="close" label="Dismiss" @click="caption = ''" /></template>
  </NoticeBox>
  <NoticeBox v-else-if="estimate && isFollowed" :kind="NOTICES[estimate.verdict]" banner>
    <strong v-if="settings.regions.length > 1 || (settings.regions.length > 0 && leavesAlone(estimate))"
      >Region {{ regionInHand + 1 }}:
    </strong>
    {{ estimate.message }}
    <template v-if="!leavesAlone(estimate)">Confidence {{ Math.round(100 * estimate.confidence) }}%.</template>
    <template #actions
      ><AppButton v-if="leavesAlone(estimate)" small @click="tryAnyway">Try anyway</AppButton
      ><AppButton v-else-if="settings.regions.length > 0" small @click="correctRegion"
        >Correct the outline</AppButton
      ></template
    >
  </NoticeBox>
  <NoticeBox v-else-if="estimate && kernelInHand.type !== 'auto'" banner>
    {{
      leavesAlone(estimate) ? 'No blur was found, so judge this one by eye.' : 'This is not the blur that was found.'
    }}
    <template #actions>
      <AppButton v-if="!leavesAlone(estimate)" small @click="useKernel(estimate.kernel)">Back to that one</AppButton>
    </template>
  </NoticeBox>
</template>

<style scoped>
.progress {
  width: 40%;
}
</style>
