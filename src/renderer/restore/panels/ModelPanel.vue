<script setup lang="ts">
import { computed } from 'vue'
import AutoNumberField from '../../controls/AutoNumberField.vue'
import { formatNumber } from '../../controls/numbers'
import PanelSection from '../../controls/PanelSection.vue'
import SelectField from '../../controls/SelectField.vue'
import { limitOf } from '../document'
import { chosen } from '../results'
import { settings } from '../settings'

const CURVES = { linear: 'Linear', encoded: 'Encoded' }

function curveName(curve: keyof typeof CURVES | number): string {
  if (typeof curve === 'string') return CURVES[curve]
  return curve === 0 ? CURVES.encoded : curve === 1 ? CURVES.linear : `Between (${formatNumber(curve, 2)})`
}

const light = computed({
  get: () =>
    typeof settings.light === 'number'
      ? 'given'
      : settings.light === 'auto' && settings.linear
        ? 'linear'
        : settings.light,
  set: (value) => value === 'given' || Object.assign(settings, { light: value, linear: false }),
})
const lights = computed(() => ({
  auto: light.value === 'auto' && chosen.value ? `Auto: ${curveName(chosen.value.light).toLowerCase()}` : 'Auto',
  ...(typeof settings.light === 'number' && { given: curveName(settings.light) }),
  ...CURVES,
}))
</script>

<template>
  <PanelSection title="Model">
    <AutoNumberField
      v-model="settings.noise"
      :label="settings.simulate ? 'Added noise' : 'Noise'"
      hint="The grain’s strength, as a share of white."
      :min="0"
      :max="limitOf(1)"
      :chosen="chosen?.noise"
      :fallback="0.01"
    />
    <AutoNumberField
      v-model="settings.lambda"
      label="Weight λ"
      hint="How much smoothness counts against fit."
      :min="0"
      :max="limitOf(1000)"
      :chosen="chosen?.lambda"
      :fallback="0.001"
    />
    <SelectField v-model="light" label="Light" hint="Cameras blur linear light; editors, encoded." :options="lights" />
  </PanelSection>
</template>
