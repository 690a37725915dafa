<script setup lang="ts">
import { useCandidates } from '../runners-up'
import CandidateButton from './CandidateButton.vue'

const candidates = useCandidates()
</script>

<template>
  <section class="strip stack" aria-label="Other blurs">
    <CandidateButton v-for="(candidate, index) in candidates" :key="index" v-bind="candidate" />
  </section>
</template>

<style scoped>
.strip {
  flex: none;
  gap: 4px;
  width: clamp(124px, 10vw, 190px);
  padding: 6px;
  overflow: hidden auto;
  border-left: 1px solid var(--border);
  background: var(--surface);
}
</style>
