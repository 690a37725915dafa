<script setup lang="ts">
import { computed } from 'vue'
import FormField from '../../controls/FormField.vue'
import SegmentedControl from '../../controls/SegmentedControl.vue'
import TasteSlider from '../../controls/TasteSlider.vue'
import { idleReasons } from '../../restore/idle-controls'
import { chosen, measuredNoise } from '../../restore/results'
import { refitIfBest } from '../../restore/running'
import { isLeftAlone, settings } from '../../restore/settings'

const rounded = (value: number, digits = 3): number => Number(value.toPrecision(digits))

const idle = computed(() => idleReasons(settings, isLeftAlone.value))

// Strength and noise act through the automatic λ, so moving either hands λ back.
const strength = computed({
  get: () => rounded(settings.sharpness),
  set: (sharpness) => Object.assign(settings, { sharpness, lambda: 'auto' }),
})
const errorPercent = computed({
  get: () => rounded(100 * (settings.kernelError === 'auto' ? (chosen.value?.kernelError ?? 0) : settings.kernelError)),
  set: (percent) => (settings.kernelError = rounded(percent / 100)),
})
/** Small errors matter most, so they get most of the slider. */
const ringing = computed({
  get: () => Math.sqrt(errorPercent.value / 100),
  set: (root) => (settings.kernelError = rounded(root ** 2)),
})
const noiseFactor = computed({
  get: () => (settings.noise === 'auto' || !measuredNoise.value ? 1 : rounded(settings.noise / measuredNoise.value, 2)),
  set: (factor) => Object.assign(settings, { noise: rounded(measuredNoise.value! * factor), lambda: 'auto' }),
})
const noise = computed({
  get: () => (settings.noise === 'auto' || !measuredNoise.value ? 0 : Math.log2(settings.noise / measuredNoise.value)),
  set: (power) => (noiseFactor.value = 2 ** power),
})
</script>

<template>
  <section class="adjust stack" aria-label="Adjust">
    <TasteSlider
      v-model="strength"
      v-model:number="strength"
      label="Strength"
      hint="More brings out finer detail, and grain."
      :min="-4"
      :max="4"
      :step="0.1"
      :limits="[-4, 4]"
      :disabled="!!idle.all"
      :is-moved="strength !== 0 || settings.lambda !== 'auto'"
      @reset="strength = 0"
    />
    <TasteSlider
      v-model="ringing"
      v-model:number="errorPercent"
      label="Less ringing"
      hint="Takes out echoes and ripples beside edges. The number is how far off the blur may be."
      unit="%"
      :min="0"
      :max="0.6"
      :step="0.01"
      :limits="[0, 50]"
      :disabled="!!idle.ringing"
      :is-moved="settings.kernelError !== 'auto'"
      @reset="settings.kernelError = 'auto'"
    />
    <TasteSlider
      v-if="!settings.simulate"
      v-model="noise"
      v-model:number="noiseFactor"
      label="Less noise"
      hint="Smooths grain, at some cost in texture. The number multiplies the noise that was measured."
      unit="×"
      :min="-2"
      :max="2"
      :step="0.1"
      :limits="[0.25, 4]"
      :disabled="!!idle.all || !measuredNoise"
      :is-moved="settings.noise !== 'auto'"
      @reset="settings.noise = 'auto'"
    />
    <FormField label="Quality">
      <SegmentedControl
        v-model="settings.quality"
        class="grow"
        label="Quality"
        title="Auto adds a network to Standard for photographs. Best gives it more time."
        :options="{ auto: 'Auto', standard: 'Standard', best: 'Best' }"
        :disabled="!!idle.quality"
        @update:model-value="refitIfBest()"
      />
    </FormField>
    <p v-for="reason in new Set(Object.values(idle))" :key="reason" class="hint">{{ reason }}</p>
  </section>
</template>

<style scoped>
.adjust {
  padding: var(--section-padding) 16px;
  border-bottom: 1px solid var(--border);
}
</style>
