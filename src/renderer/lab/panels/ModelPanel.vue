<script setup lang="ts">
import { computed } from 'vue'
import { describeKernelSpec } from '../../../contract/kernel-spec'
import { LARGEST_SIZE, SMALLEST_SIZE } from '../../../contract/lab/options'
import type { Settings } from '../../../contract/settings'
import AutoNumberField from '../../controls/AutoNumberField.vue'
import NumberField from '../../controls/NumberField.vue'
import PanelSection from '../../controls/PanelSection.vue'
import SelectField from '../../controls/SelectField.vue'
import KernelEditor from '../../settings/KernelEditor.vue'
import { experiment, setup } from '../setup'

const PRIORS = { tv: 'Total variation', haar: 'Haar wavelets' }
const FULL_MODELS = { kernel: 'A narrower kernel', prior: 'A second prior' }

const settings = computed(() => setup.value.settings)
const isFront = computed(() => experiment.value === 'pareto')
const seconds = computed(() => ({
  ...(!isFront.value && { none: 'None' }),
  ...FULL_MODELS,
  ...(settings.value.prior === 'haar' && { 'shifted-l1': 'The paper’s λ‖x − 1‖₁' }),
}))

function choosePrior(prior: Settings['prior']): void {
  settings.value.prior = prior
  if (prior === 'tv' && settings.value.second === 'shifted-l1') settings.value.second = 'kernel'
}
</script>

<template>
  <PanelSection title="Blur and model" folded :summary="describeKernelSpec(settings.kernel)">
    <KernelEditor
      :model-value="settings.kernel"
      label="Blur kernel"
      :auto="settings.simulate ? undefined : 'Find it automatically'"
      @update:model-value="settings.kernel = $event!"
    />
    <AutoNumberField
      v-model="settings.noise"
      :label="settings.simulate ? 'Added noise' : 'Noise'"
      :min="0"
      :max="1"
      :fallback="0.01"
    />
    <NumberField v-if="settings.simulate" v-model="settings.seed" label="Seed" whole :min="0" :max="2 ** 32 - 1" />
    <SelectField
      v-if="!isFront"
      :model-value="settings.prior"
      label="Prior"
      :options="PRIORS"
      @update:model-value="choosePrior"
    />
    <AutoNumberField v-model="settings.lambda" label="Weight λ" :min="0" :max="1000" :fallback="0.001" />
    <SelectField v-model="settings.second" label="Objective F₂" :options="seconds" />
    <NumberField
      v-model="setup.size"
      label="Size"
      hint="A larger image is cut to its central square."
      whole
      :min="SMALLEST_SIZE"
      :max="LARGEST_SIZE"
    />
  </PanelSection>
</template>
