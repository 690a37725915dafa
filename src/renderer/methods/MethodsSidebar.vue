<script setup lang="ts">
import { computed } from 'vue'
import PanelSection from '../controls/PanelSection.vue'
import SegmentedControl from '../controls/SegmentedControl.vue'
import { foundKernel } from '../restore/blur'
import { visit } from '../restore/document'
import { provideEditing } from '../settings/editing'
import KernelEditor from '../settings/KernelEditor.vue'
import ModelFields from '../settings/ModelFields.vue'
import SecondFields from '../settings/SecondFields.vue'
import SolverFields from '../settings/SolverFields.vue'
import StepFields from '../settings/StepFields.vue'
import MethodChoice from './MethodChoice.vue'
import { chosen } from './running'
import { LONG_STEP, setSimulated, settings } from './study'

provideEditing({ settings, chosen })

const state = computed({
  get: () => (settings.simulate ? 'sharp' : 'blurred'),
  set: (value) => setSimulated(value === 'sharp'),
})
const step = computed({
  get: () => (settings.ellRatio < 1 && !settings.backtracking ? 'long' : 'safe'),
  set: (value) =>
    Object.assign(settings, value === 'long' ? { ellRatio: LONG_STEP, backtracking: false } : { ellRatio: 1 }),
})
</script>

<template>
  <div class="compact">
    <PanelSection title="Blur, noise and weight">
      <SegmentedControl
        v-model="state"
        label="The image is"
        :options="{ blurred: 'Already blurred', sharp: 'Blur it first' }"
      />
      <KernelEditor
        :key="`${visit} ${state}`"
        :model-value="settings.kernel"
        label="Blur kernel"
        :found="settings.simulate ? undefined : foundKernel"
        @update:model-value="settings.kernel = $event!"
      />
      <ModelFields />
    </PanelSection>
    <PanelSection title="Second objective"><SecondFields /></PanelSection>
    <PanelSection title="Methods and step">
      <MethodChoice />
      <SegmentedControl v-model="step" label="Step length" :options="{ safe: 'Safe step', long: 'Too long a step' }" />
      <StepFields />
    </PanelSection>
    <PanelSection title="More" folded summary="Prior, border, subproblem"><SolverFields /></PanelSection>
  </div>
</template>

<style scoped>
.compact {
  --control-height: 26px;
  --section-padding: 7px;
  --stack-gap: 5px;
}
@media (height >= 900px) {
  .compact {
    --control-height: 30px;
    --section-padding: 12px;
    --stack-gap: 10px;
  }
}
</style>
