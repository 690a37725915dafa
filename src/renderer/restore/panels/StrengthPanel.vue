<script setup lang="ts">
import { computed } from 'vue'
import AutoNumberField from '../../controls/AutoNumberField.vue'
import FormField from '../../controls/FormField.vue'
import PanelSection from '../../controls/PanelSection.vue'
import SegmentedControl from '../../controls/SegmentedControl.vue'
import { chosen } from '../results'
import { settings } from '../settings'

const sharpness = computed({
  get: () => settings.value.sharpness,
  // The slider scales the automatic λ, so moving it hands λ back.
  set: (value) => Object.assign(settings.value, { sharpness: value, lambda: 'auto' }),
})
</script>

<template>
  <PanelSection title="Strength">
    <div class="row" :class="{ overruled: settings.lambda !== 'auto' }">
      <span class="hint">Smoother</span>
      <input
        v-model.number="sharpness"
        class="grow"
        type="range"
        aria-label="Smoother to sharper"
        title="Double-click for the middle"
        min="-4"
        max="4"
        step="0.1"
        @dblclick="sharpness = 0"
      />
      <span class="hint">Sharper</span>
    </div>
    <AutoNumberField
      v-model="settings.lambda"
      label="Weight λ"
      title="The weight of the prior: larger is smoother"
      :min="0"
      :max="1000"
      :chosen="chosen?.lambda"
      :fallback="0.001"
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

<style scoped>
.overruled input {
  opacity: 0.4;
}
</style>
