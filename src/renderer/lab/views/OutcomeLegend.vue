<script setup lang="ts">
import { OUTCOMES } from '../../../contract/lab/outcome'
import OutcomeBadge from '../../comparison/OutcomeBadge.vue'
</script>

<template>
  <ul class="card legend" aria-label="Outcomes">
    <li v-for="({ meaning }, outcome) in OUTCOMES" :key="outcome">
      <OutcomeBadge :outcome />
      <p class="hint">{{ meaning }}</p>
    </li>
  </ul>
</template>

<style scoped>
.legend {
  display: flex;
  justify-content: space-between;
  gap: 12px;
  margin: 0;
  padding: 10px 12px;
  list-style: none;
}
p {
  margin-top: 2px;
}
</style>
