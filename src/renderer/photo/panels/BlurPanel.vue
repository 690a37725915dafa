<script setup lang="ts">
import { computed } from 'vue'
import type { KernelSpec } from '../../../contract/kernel-spec'
import AppButton from '../../controls/AppButton.vue'
import CheckField from '../../controls/CheckField.vue'
import PanelSection from '../../controls/PanelSection.vue'
import SegmentedControl from '../../controls/SegmentedControl.vue'
import { foundKernel, kernelInHand, useKernel } from '../../restore/blur'
import { detecting } from '../../restore/detection'
import { showsField, visit } from '../../restore/document'
import { detect } from '../../restore/running'
import { settings } from '../../restore/settings'
import { setSimulated } from '../../restore/settings-actions'
import KernelEditor from '../../settings/KernelEditor.vue'

const state = computed({
  get: () => (settings.simulate ? 'sharp' : 'blurred'),
  set: (value) => setSimulated(value === 'sharp'),
})

function choose(kernel: KernelSpec): void {
  useKernel(kernel)
  if (kernel.type === 'auto') void detect()
}
</script>

<template>
  <PanelSection :title="settings.simulate ? 'Blur to apply' : 'Blur'" about="The kernel: how each point was smeared.">
    <template v-if="!settings.simulate" #actions>
      <AppButton kind="quiet" small icon="detect" :disabled="detecting.busy" @click="detect()">Detect again</AppButton>
    </template>
    <KernelEditor
      :key="`${visit} ${state}`"
      :model-value="kernelInHand"
      label="Blur kernel"
      :auto="settings.simulate ? undefined : 'Find it automatically'"
      :found="foundKernel"
      @update:model-value="choose($event!)"
    />
    <CheckField v-if="settings.field" v-model="showsField" label="It varies: show it across the picture" />
    <SegmentedControl
      v-model="state"
      label="The image is"
      :options="{ blurred: 'Already blurred', sharp: 'Blur it first' }"
    />
  </PanelSection>
</template>
