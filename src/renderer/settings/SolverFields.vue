<script setup lang="ts">
import { computed } from 'vue'
import AutoNumberField from '../controls/AutoNumberField.vue'
import CheckField from '../controls/CheckField.vue'
import NumberField from '../controls/NumberField.vue'
import { formatNumber } from '../controls/numbers'
import SelectField from '../controls/SelectField.vue'
import { limitOf } from '../restore/document'
import { useEditing, withAuto } from './editing'

const { settings, chosen } = useEditing()

const PRIORS = { tv: 'Total variation', haar: 'Haar wavelets' }
const PRECISIONS = { f32: 'Single', f64: 'Double' }
const BOUNDARIES = { unknown: 'Unknown', reflect: 'Reflected', periodic: 'Periodic' }
const CURVES = { linear: 'Linear', encoded: 'Encoded' }

function curveName(curve: keyof typeof CURVES | number): string {
  if (typeof curve === 'string') return CURVES[curve]
  return curve === 0 ? CURVES.encoded : curve === 1 ? CURVES.linear : `Between (${formatNumber(curve, 2)})`
}

const light = computed({
  get() {
    if (typeof settings.light === 'number') return 'given'
    return settings.light === 'auto' && settings.linear ? 'linear' : settings.light
  },
  set: (value) => value === 'given' || Object.assign(settings, { light: value, linear: false }),
})
const lights = computed(() => ({
  auto: light.value === 'auto' && chosen.value ? `Auto: ${curveName(chosen.value.light).toLowerCase()}` : 'Auto',
  ...(typeof settings.light === 'number' && { given: curveName(settings.light) }),
  ...CURVES,
}))

const isHaar = computed(() => settings.prior === 'haar' || settings.second === 'shifted-l1')
</script>

<template>
  <SelectField v-model="light" label="Light" hint="Cameras blur linear light; editors, encoded." :options="lights" />
  <SelectField
    v-model="settings.prior"
    label="Prior"
    :options="withAuto(PRIORS, settings.prior, chosen?.prior)"
    :disabled="settings.second === 'shifted-l1'"
  />
  <NumberField v-if="isHaar" v-model="settings.levels" label="Haar levels" whole :min="1" :max="12" />
  <SelectField v-model="settings.boundary" label="Border" :options="BOUNDARIES" />
  <AutoNumberField
    v-model="settings.tolerance"
    label="Tolerance ε"
    :min="0"
    :max="limitOf(1000)"
    :chosen="chosen?.tolerance"
    :fallback="1e-5"
  />
  <CheckField v-model="settings.backtracking" label="Backtracking" />
  <template v-if="!isHaar">
    <NumberField v-model="settings.innerIterations" label="Prox steps" whole :min="1" :max="1000" />
    <CheckField v-model="settings.coldProx" label="Start each prox from zero" />
  </template>
  <NumberField
    v-if="settings.second !== 'none'"
    v-model="settings.dualTolerance"
    label="Dual spacing"
    :min="0"
    :max="1"
  />
  <SelectField
    v-model="settings.precision"
    label="Precision"
    :options="withAuto(PRECISIONS, settings.precision, chosen?.precision)"
  />
  <NumberField v-if="settings.simulate" v-model="settings.seed" label="Noise seed" whole :min="0" :max="2 ** 32 - 1" />
</template>
