<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import FormField from '../../controls/FormField.vue'
import PanelSection from '../../controls/PanelSection.vue'
import SegmentedControl from '../../controls/SegmentedControl.vue'
import TasteSlider from '../../controls/TasteSlider.vue'
import { chosen } from '../results'
import { refitIfBest } from '../running'
import { settings } from '../settings'

const rounded = (value: number): number => Number(value.toPrecision(3))

const USUAL_ERROR = 0.04

/** What Less noise multiplies, so that it suits data at any scale. */
const measuredNoise = ref<number>()
watch(chosen, (resolved) => {
  if (!resolved || settings.noise === 'auto' || !measuredNoise.value) measuredNoise.value = resolved?.noise
})

// Strength and noise act through the automatic λ, so moving either hands λ back.
const strength = computed({
  get: () => settings.sharpness,
  set: (sharpness) => Object.assign(settings, { sharpness, lambda: 'auto' }),
})
const ringing = computed({
  get: () =>
    Math.sqrt(settings.kernelError === 'auto' ? (chosen.value?.kernelError ?? USUAL_ERROR) : settings.kernelError),
  set: (root) => (settings.kernelError = rounded(root ** 2)),
})
const noise = computed({
  get: () => (settings.noise === 'auto' || !measuredNoise.value ? 0 : Math.log2(settings.noise / measuredNoise.value)),
  set: (power) => Object.assign(settings, { noise: rounded(measuredNoise.value! * 2 ** power), lambda: 'auto' }),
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
      :min="-2"
      :max="2"
      :step="0.1"
      :disabled="!measuredNoise"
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
        @update:model-value="refitIfBest()"
      />
    </FormField>
  </PanelSection>
</template>
