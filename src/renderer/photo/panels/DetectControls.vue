<script setup lang="ts">
import { computed } from 'vue'
import { LIMITS } from '../../../contract/limits'
import { IMAGE_FILTERS } from '../../choosing/choose'
import AppButton from '../../controls/AppButton.vue'
import AutoNumberField from '../../controls/AutoNumberField.vue'
import PanelSection from '../../controls/PanelSection.vue'
import PathField from '../../controls/PathField.vue'
import SelectField from '../../controls/SelectField.vue'
import { largestSize, model } from '../../restore/detection'
import { detect } from '../../restore/running'
import { DEFAULTS, settings } from '../../restore/settings'

const MODELS = {
  auto: 'Best fit',
  shake: 'Camera shake',
  disk: 'Out of focus',
  motion: 'Straight motion',
  gaussian: 'Gaussian',
}
const VARYING = { auto: 'If that is better', on: 'Always', off: 'Never' }

const mask = computed({
  get: () => settings.mask,
  set(path) {
    if (path === settings.mask) return
    Object.assign(settings, { mask: path, kernel: DEFAULTS.kernel, field: null, regions: DEFAULTS.regions })
    void detect()
  },
})
</script>

<template>
  <PanelSection title="Detection options" folded :summary="mask ? 'A mask' : ''">
    <SelectField v-model="model" label="Look for" :options="MODELS" @update:model-value="detect()" />
    <AutoNumberField
      v-model="largestSize"
      label="Largest size"
      whole
      :min="3"
      :max="LIMITS.kernelSide"
      :fallback="31"
      @update:model-value="detect()"
    />
    <SelectField
      v-model="settings.varying"
      label="Let it vary"
      hint="A camera that rolls blurs the corners unlike the middle."
      :options="VARYING"
      @update:model-value="detect()"
    />
    <div class="row">
      <PathField v-model="mask" class="grow" label="Mask file" kind="file" :filters="IMAGE_FILTERS" />
      <AppButton v-if="mask" icon="close" label="Use no mask" @click="mask = null" />
    </div>
  </PanelSection>
</template>
