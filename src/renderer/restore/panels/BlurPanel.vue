<script setup lang="ts">
import AutoNumberField from '../../controls/AutoNumberField.vue'
import PanelSection from '../../controls/PanelSection.vue'
import { chosen } from '../results'
import { settings } from '../settings'
import DetectControls from './DetectControls.vue'
import KernelEditor from './KernelEditor.vue'
</script>

<template>
  <PanelSection :title="settings.simulate ? 'Blur to apply' : 'Blur'">
    <DetectControls v-if="!settings.simulate" />
    <KernelEditor
      :model-value="settings.kernel"
      label="Blur kernel"
      :auto="settings.simulate ? undefined : 'Find it automatically'"
      @update:model-value="settings.kernel = $event!"
    />
    <AutoNumberField
      v-model="settings.noise"
      :label="settings.simulate ? 'Added noise' : 'Noise'"
      title="Standard deviation, as a share of full scale"
      :min="0"
      :max="1"
      :chosen="chosen?.noise"
      :fallback="0.01"
    />
  </PanelSection>
</template>
