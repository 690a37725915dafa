<script setup lang="ts">
import { computed } from 'vue'
import { MOST_POINTS, SWEEPS, type Sweep } from '../../../contract/lab/options'
import { LIMITS } from '../../../contract/limits'
import { METHOD_NAMES } from '../../../contract/methods'
import CheckField from '../../controls/CheckField.vue'
import NumberField from '../../controls/NumberField.vue'
import PanelSection from '../../controls/PanelSection.vue'
import SelectField from '../../controls/SelectField.vue'
import SliderField from '../../controls/SliderField.vue'
import { ELL_AND_L } from '../definitions'
import { experiment, setup } from '../setup'
import ListField from './ListField.vue'

const SWEEP_NAMES = {
  'inner-iterations': SWEEPS['inner-iterations'].label,
  'dual-tolerance': SWEEPS['dual-tolerance'].label,
}
const ROW_RANGES = { 'inner-iterations': { min: 1, max: 1000, whole: true }, 'dual-tolerance': { min: 0, max: 1 } }

const settings = computed(() => setup.value.settings)
const isMap = computed(() => experiment.value === 'stability-map')
const isSwept = (sweep: Sweep): boolean => isMap.value && setup.value.map.sweep === sweep

function chooseSweep(sweep: Sweep): void {
  Object.assign(setup.value.map, { sweep, rows: [...SWEEPS[sweep].rows] })
}
</script>

<template>
  <PanelSection title="Solver">
    <template v-if="experiment === 'pareto'">
      <SliderField v-model="setup.points" label="Weightings" whole :min="2" :max="MOST_POINTS" :step="1" />
      <SelectField v-model="settings.method" label="Method" :options="METHOD_NAMES" />
    </template>
    <template v-else>
      <template v-if="isMap">
        <ListField v-model="setup.map.ellRatios" label="Columns ℓ / L" :hint="ELL_AND_L" :min="0.01" :max="1000" />
        <SelectField
          :model-value="setup.map.sweep"
          label="Rows vary"
          :options="SWEEP_NAMES"
          @update:model-value="chooseSweep"
        />
        <ListField v-model="setup.map.rows" label="Row values" v-bind="ROW_RANGES[setup.map.sweep]" />
      </template>
      <SliderField
        v-else
        v-model="settings.ellRatio"
        label="Step ℓ / L"
        :hint="ELL_AND_L"
        :min="0.3"
        :max="2"
        :step="0.01"
        :limits="[0.01, 1000]"
      />
      <SliderField
        v-if="settings.second !== 'none' && !isSwept('dual-tolerance')"
        v-model="settings.dualTolerance"
        label="Dual spacing"
        hint="Rounds the objectives’ weights; 0 is exact."
        :min="0"
        :max="1"
        :step="0.01"
      />
      <template v-if="settings.prior === 'tv'">
        <SliderField
          v-if="!isSwept('inner-iterations')"
          v-model="settings.innerIterations"
          label="Prox steps"
          whole
          :min="1"
          :max="30"
          :step="1"
          :limits="[1, 1000]"
        />
        <CheckField v-model="settings.coldProx" label="Start each TV prox from zero" />
      </template>
    </template>
    <NumberField
      :model-value="Number(settings.iterations)"
      label="Iterations"
      whole
      :min="1"
      :max="LIMITS.iterations"
      @update:model-value="settings.iterations = $event"
    />
  </PanelSection>
</template>
