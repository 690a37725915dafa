<script setup lang="ts">
import { computed } from 'vue'
import { LIMITS } from '../../../contract/limits'
import { METHOD_NAMES } from '../../../contract/methods'
import AppButton from '../../controls/AppButton.vue'
import AutoNumberField from '../../controls/AutoNumberField.vue'
import CheckField from '../../controls/CheckField.vue'
import NumberField from '../../controls/NumberField.vue'
import PanelSection from '../../controls/PanelSection.vue'
import SelectField from '../../controls/SelectField.vue'
import SliderField from '../../controls/SliderField.vue'
import { limitOf } from '../document'
import { chosen } from '../results'
import { isLive } from '../running'
import { compared, DEFAULTS, settings } from '../settings'
import { resetSettings } from '../settings-actions'
import MethodChoice from './MethodChoice.vue'

const CHOICES = {
  prior: { tv: 'Total variation', haar: 'Haar wavelets' },
  camera: { on: 'On', off: 'Off' },
  acceleration: { on: 'On', off: 'Off' },
  precision: { f32: 'Single', f64: 'Double' },
}
const BOUNDARIES = { unknown: 'Unknown', reflect: 'Reflected', periodic: 'Periodic' }
const FOLDED = [
  'camera',
  'prior',
  'levels',
  'boundary',
  'iterations',
  'tolerance',
  'ellRatio',
  'backtracking',
  'acceleration',
  'balance',
  'innerIterations',
  'coldProx',
  'dualTolerance',
  'precision',
] as const

/** A setting's choices, with Auto saying what it came to. */
function withAuto(key: keyof typeof CHOICES): Record<string, string> {
  const names: Record<string, string> = CHOICES[key]
  const outcome = settings[key] === 'auto' && chosen.value ? `: ${names[chosen.value[key]].toLowerCase()}` : ''
  return { auto: `Auto${outcome}`, ...names }
}

const summary = computed(() => {
  const methods = compared.value ? `${compared.value.length} methods` : METHOD_NAMES[settings.method]
  const changed = FOLDED.filter((key) => settings[key] !== DEFAULTS[key]).length
  return changed > 0 ? `${methods}, ${changed} changed` : methods
})
const prior = computed(() => (settings.prior === 'auto' ? chosen.value?.prior : settings.prior))
const uses = (name: string): boolean => settings.second === 'prior' || (prior.value ?? 'tv') === name
</script>

<template>
  <PanelSection title="Solver" folded :summary>
    <MethodChoice />
    <SelectField
      v-model="settings.camera"
      label="Camera"
      hint="Models the sensor, and sets frames, stamps and bad pixels aside."
      :options="withAuto('camera')"
    />
    <AutoNumberField
      v-model="settings.kernelError"
      label="Kernel error"
      hint="The number behind Less ringing; 0 trusts the kernel."
      :min="0"
      :max="0.5"
      :chosen="chosen?.kernelError"
      :fallback="0.05"
    />
    <SelectField
      v-model="settings.prior"
      label="Prior"
      :options="withAuto('prior')"
      :disabled="settings.second === 'shifted-l1'"
    />
    <NumberField v-if="uses('haar')" v-model="settings.levels" label="Haar levels" whole :min="1" :max="12" />
    <SelectField v-model="settings.boundary" label="Border" :options="BOUNDARIES" />
    <AutoNumberField
      v-model="settings.iterations"
      label="Iterations"
      whole
      :min="0"
      :max="LIMITS.iterations"
      :chosen="chosen?.iterations"
      :fallback="200"
    />
    <AutoNumberField
      v-model="settings.tolerance"
      label="Tolerance ε"
      :min="0"
      :max="limitOf(1000)"
      :chosen="chosen?.tolerance"
      :fallback="1e-5"
    />
    <SliderField
      v-model="settings.ellRatio"
      label="Step ℓ / L"
      hint="Below 1 the step is longer than is safe."
      :min="0.3"
      :max="2"
      :step="0.01"
      :limits="[0.01, 1000]"
    />
    <CheckField v-model="settings.backtracking" label="Backtracking" />
    <SelectField v-model="settings.acceleration" label="Acceleration" :options="withAuto('acceleration')" />
    <AutoNumberField
      v-if="settings.second !== 'none'"
      v-model="settings.balance"
      label="Share of F₁"
      :min="0"
      :max="1"
      :chosen="chosen?.balance"
      :fallback="0.5"
    />
    <template v-if="uses('tv')">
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
    <SelectField v-model="settings.precision" label="Precision" :options="withAuto('precision')" />
    <NumberField
      v-if="settings.simulate"
      v-model="settings.seed"
      label="Noise seed"
      whole
      :min="0"
      :max="2 ** 32 - 1"
    />
    <CheckField v-model="isLive" label="Restore as settings change" hint="And as soon as a picture is opened." />
    <AppButton icon="reset" @click="resetSettings">Reset settings</AppButton>
  </PanelSection>
</template>
