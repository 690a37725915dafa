<script setup lang="ts">
import PanelSection from '../../controls/PanelSection.vue'
import { useCandidates } from '../../restore/runners-up'
import { isMarking } from '../../restore/running'
import CandidateButton from './CandidateButton.vue'

const candidates = useCandidates()
</script>

<template>
  <PanelSection v-if="candidates.length > 0 && !isMarking" title="Other blurs to try" aria-label="Other blurs to try">
    <div class="candidates">
      <CandidateButton v-for="(candidate, index) in candidates" :key="index" v-bind="candidate" />
    </div>
  </PanelSection>
</template>

<style scoped>
.candidates {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 2px;
  margin: -4px;
}
</style>
