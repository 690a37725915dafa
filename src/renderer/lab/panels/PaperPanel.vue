<script setup lang="ts">
import { MOST_STARTS } from '../../../contract/lab/options'
import NumberField from '../../controls/NumberField.vue'
import PanelSection from '../../controls/PanelSection.vue'
import { ELL } from '../definitions'
import { experiment, setup } from '../setup'
</script>

<template>
  <PanelSection title="Solver">
    <NumberField v-model="setup.paper.starts" label="Starts" whole :min="1" :max="MOST_STARTS" />
    <NumberField v-model="setup.paper.seed" label="Seed" whole :min="0" :max="2 ** 32 - 1" />
    <NumberField v-model="setup.paper.tolerance" label="Tolerance ε" :min="1e-12" :max="1" />
    <NumberField
      v-model="setup.paper.ell"
      label="First ℓ"
      :hint="`${ELL} ℓ is doubled until the step is safe; the paper does not state its own.`"
      :min="1e-6"
      :max="1e6"
    />
  </PanelSection>
  <PanelSection title="The problem">
    <ul class="hint stack">
      <li>F₁ = Σ i (xᵢ − i)⁴ / n²</li>
      <li>F₂ = exp(Σ xᵢ / n) + ‖x‖²</li>
      <li>F₃ = Σ i (n − i + 1) exp(−xᵢ) / (n (n + 1))</li>
      <li>n = 10, {{ experiment === 'problem2' ? 'x ≥ 0, starts in [0, 2]ⁿ' : 'starts in [−2, 2]ⁿ' }}</li>
    </ul>
  </PanelSection>
</template>

<style scoped>
ul {
  gap: 4px;
  margin: 0;
  padding: 0;
  list-style: none;
}
</style>
