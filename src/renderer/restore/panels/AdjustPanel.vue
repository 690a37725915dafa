<script setup lang="ts">
import { computed } from 'vue'
import FormField from '../../controls/FormField.vue'
import PanelSection from '../../controls/PanelSection.vue'
import SegmentedControl from '../../controls/SegmentedControl.vue'
import TasteSlider from '../../controls/TasteSlider.vue'
import { chosen } from '../results'
import { settings } from '../settings'

const rounded = (value: number): number => Number(value.toPrecision(2))

/** Where a setting stands: as it was given, or what auto came to. */
function standing(key: 'kernelError' | 'noise', usual: number): number {
  const value = settings[key]
  return value === 'auto' ? (chosen.value?.[key] ?? usual) : value
}

// Strength and noise act through the automatic λ, so moving either hands λ back.
const strength = computed({
  get: () => settings.sharpness,
  set: (sharpness) => Object.assign(settings, { sharpness, lambda: 'auto' }),
})
const ringing = computed({
  get: () => Math.sqrt(standing('kernelError', 0.04)),
  set: (root) => (settings.kernelError = rounded(root ** 2)),
})
const noise = computed({
  get: () => Math.log10(standing('noise', 0.005)),
  set: (power) => Object.assign(settings, { noise: rounded(10 ** power), lambda: 'auto' }),
})
</script>

<template>
  <PanelSection title="Adjust">
    <TasteSlider
      v-model="strength"
      label="Strength"
      :hint="
        settings.lambda === 'auto' ? 'More brings out finer detail, and grain.' : 'Overruled by the weight λ below.'
      "
      :min="-4"
      :max="4"
      :step="0.1"
      :is-moved="strength !== 0 || settings.lambda !== 'auto'"
      @reset="strength = 0"
    />
    <TasteSlider
      v-model="ringing"
      label="Less ringing"
      hint="Takes out echoes and ripples beside edges."
      :min="0"
      :max="0.6"
      :step="0.01"
      :is-moved="settings.kernelError !== 'auto'"
      @reset="settings.kernelError = 'auto'"
    />
    <TasteSlider
      v-if="!settings.simulate"
      v-model="noise"
      label="Less noise"
      hint="Smooths grain, at some cost in texture."
      :min="-3.3"
      :max="-1"
      :step="0.02"
      :is-moved="settings.noise !== 'auto'"
      @reset="settings.noise = 'auto'"
    />
    <FormField label="Quality">
      <SegmentedControl
        v-model="settings.quality"
        class="grow"
        label="Quality"
        title="Best is slower and keeps finer texture"
        :options="{ standard: 'Standard', best: 'Best' }"
        :disabled="settings.second === 'shifted-l1'"
      />
    </FormField>
  </PanelSection>
</template>
