<script setup lang="ts">
import { computed } from 'vue'
import { METHOD_NAMES } from '../../../contract/methods'
import AppButton from '../../controls/AppButton.vue'
import AutoNumberField from '../../controls/AutoNumberField.vue'
import CheckField from '../../controls/CheckField.vue'
import PanelSection from '../../controls/PanelSection.vue'
import SelectField from '../../controls/SelectField.vue'
import { hasHeadStart } from '../../restore/idle-controls'
import { chosen } from '../../restore/results'
import { isLive } from '../../restore/running'
import { isLeftAlone, settings } from '../../restore/settings'
import { resetSettings } from '../../restore/settings-actions'
import { provideEditing, withAuto } from '../../settings/editing'
import ModelFields from '../../settings/ModelFields.vue'
import SecondFields from '../../settings/SecondFields.vue'
import SolverFields from '../../settings/SolverFields.vue'
import StepFields from '../../settings/StepFields.vue'
import BlurPanel from './BlurPanel.vue'
import DetectControls from './DetectControls.vue'

const SWITCH = { on: 'On', off: 'Off' }

provideEditing({ settings, chosen })

/** It takes every sample at its word. */
const isPapersModel = computed(
  () => (settings.prior === 'haar' || settings.second === 'shifted-l1') && settings.quality !== 'best',
)
</script>

<template>
  <section class="details" aria-label="Details">
    <BlurPanel />
    <DetectControls v-if="!settings.simulate" />
    <fieldset :disabled="isLeftAlone">
      <PanelSection title="Model"><ModelFields /></PanelSection>
      <PanelSection title="Second objective"><SecondFields /></PanelSection>
    </fieldset>
    <PanelSection title="Solver" folded :summary="METHOD_NAMES[settings.method]">
      <fieldset class="stack" :disabled="isLeftAlone">
        <SelectField v-model="settings.method" label="Method" :options="METHOD_NAMES" />
        <StepFields />
        <SelectField
          v-model="settings.acceleration"
          label="Acceleration"
          :options="withAuto(SWITCH, settings.acceleration, chosen?.acceleration)"
        />
        <AutoNumberField
          v-if="settings.second !== 'none' && hasHeadStart(settings)"
          v-model="settings.balance"
          label="Share of F₁"
          :min="0"
          :max="1"
          :chosen="chosen?.balance"
          :fallback="0.5"
        />
        <SelectField
          v-model="settings.camera"
          label="Camera"
          hint="Models the sensor, and sets frames, stamps and bad pixels aside."
          :options="withAuto(SWITCH, settings.camera, chosen?.camera)"
          :disabled="isPapersModel"
        />
        <SolverFields />
      </fieldset>
      <CheckField v-model="isLive" label="Restore as settings change" hint="And as soon as a picture is opened." />
      <AppButton icon="reset" @click="resetSettings">Reset settings</AppButton>
    </PanelSection>
  </section>
</template>

<style scoped>
.details {
  position: relative;
  flex: none;
  width: 304px;
  overflow: hidden auto;
  border-left: 1px solid var(--border);
  background: var(--surface);
}
</style>
