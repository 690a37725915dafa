<script setup lang="ts">
import { computed } from 'vue'
import { SAMPLE_NAMES, SAMPLES, type SampleName } from '../../../contract/api/images'
import { chooseImage } from '../../choosing/choose'
import AppButton from '../../controls/AppButton.vue'
import NoticeBox from '../../controls/NoticeBox.vue'
import PanelSection from '../../controls/PanelSection.vue'
import SegmentedControl from '../../controls/SegmentedControl.vue'
import { useCommands } from '../../shell/commands'
import { isBlurred, opening, sample, setBlurred, subject } from '../subject'
import { changeImage } from '../trials'

const chosen = computed({
  get: () => sample.value ?? 'own',
  set: (name) => void changeImage({ sample: name as SampleName }),
})
const state = computed({
  get: () => (isBlurred.value ? 'blurred' : 'sharp'),
  set: (value) => setBlurred(value === 'blurred'),
})

async function open(): Promise<void> {
  const source = await chooseImage()
  if (source) await changeImage(source)
}
useCommands({ open })
</script>

<template>
  <PanelSection title="Image">
    <div class="row">
      <select v-model="chosen" aria-label="Image">
        <option v-if="!sample" value="own">{{ subject?.name }}</option>
        <option v-for="name in SAMPLE_NAMES" :key="name" :value="name">{{ SAMPLES[name].label }}</option>
      </select>
      <AppButton icon="folder" :disabled="opening.busy" @click="open">Open…</AppButton>
    </div>
    <NoticeBox v-if="opening.error" kind="error">{{ opening.error }}</NoticeBox>
    <SegmentedControl
      v-model="state"
      label="The image is"
      :options="{ blurred: 'Already blurred', sharp: 'Blur it first' }"
    />
  </PanelSection>
</template>
