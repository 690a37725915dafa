<script setup lang="ts">
import { computed, ref } from 'vue'
import { LIMITS } from '../../../contract/limits'
import AppButton from '../../controls/AppButton.vue'
import AutoNumberField from '../../controls/AutoNumberField.vue'
import NoticeBox from '../../controls/NoticeBox.vue'
import ProgressBar from '../../controls/ProgressBar.vue'
import SelectField from '../../controls/SelectField.vue'
import type { Tool } from '../../viewer/gestures'
import { detecting, detectProgress, estimate, largestSize, model, tool } from '../detection'
import { cancel, detect } from '../running'
import { settings } from '../settings'

const MODELS = {
  auto: 'Best fit',
  shake: 'Camera shake',
  disk: 'Out of focus',
  motion: 'Straight motion',
  gaussian: 'Gaussian',
}
const NOTICES = { blurred: 'success', doubtful: 'warning', sharp: 'info', featureless: 'info' } as const

const showOptions = ref(false)
const foundBlur = computed(() => estimate.value?.verdict === 'blurred' || estimate.value?.verdict === 'doubtful')
/** What was found is no longer news once the user has chosen another kind of blur. */
const isRelevant = computed(() => !foundBlur.value || estimate.value?.kernel.type === settings.value.kernel.type)

function toggle(choice: Tool): void {
  tool.value = tool.value === choice ? 'pan' : choice
}
</script>

<template>
  <div class="row">
    <AppButton
      class="grow"
      :kind="!detecting.busy && settings.kernel.type === 'auto' ? 'primary' : undefined"
      :icon="detecting.busy ? 'close' : 'detect'"
      @click="detecting.busy ? cancel() : detect()"
    >
      {{ detecting.busy ? 'Stop detecting' : 'Detect blur' }}
    </AppButton>
    <AppButton icon="region" label="Detect in a region" :aria-pressed="tool === 'region'" @click="toggle('region')" />
    <AppButton icon="point" label="Use a point of light" :aria-pressed="tool === 'point'" @click="toggle('point')" />
    <AppButton
      icon="sliders"
      label="Detection options"
      :aria-expanded="showOptions"
      @click="showOptions = !showOptions"
    />
  </div>
  <template v-if="showOptions">
    <SelectField v-model="model" label="Look for" :options="MODELS" />
    <AutoNumberField
      v-model="largestSize"
      label="Largest size"
      whole
      :min="3"
      :max="LIMITS.kernelSide"
      :fallback="31"
    />
  </template>
  <ProgressBar v-if="detecting.busy" label="Detecting the blur" :fraction="detectProgress || undefined" />
  <NoticeBox v-else-if="detecting.error" kind="error">{{ detecting.error }}</NoticeBox>
  <NoticeBox v-else-if="estimate && isRelevant" :kind="NOTICES[estimate.verdict]">
    {{ estimate.message }}
    <template v-if="foundBlur">Confidence {{ Math.round(100 * estimate.confidence) }}%.</template>
    <template v-if="estimate.verdict === 'doubtful' && settings.second === 'kernel'">
      A narrower second kernel guards the result.</template
    >
  </NoticeBox>
</template>
