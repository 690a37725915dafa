<script setup lang="ts">
import { OUTCOMES, type Outcome } from '../../contract/lab/outcome'
import { outcomeStyle } from './outcome-style'

defineProps<{ outcome: Outcome }>()
</script>

<template>
  <span class="badge" :style="outcomeStyle(outcome)" :title="OUTCOMES[outcome].meaning">
    <span aria-hidden="true">{{ OUTCOMES[outcome].sign }}</span> {{ OUTCOMES[outcome].label }}
  </span>
</template>

<style scoped>
.badge {
  padding: 1px 8px;
  border-radius: 10px;
  font-size: 12px;
  font-weight: 600;
  white-space: nowrap;
}
</style>
