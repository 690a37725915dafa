<script setup lang="ts">
defineProps<{ label: string }>()
</script>

<template>
  <span class="spinner" role="progressbar" :aria-label="label" />
</template>

<style scoped>
.spinner {
  width: 18px;
  height: 18px;
  border: 2px solid var(--border);
  border-top-color: var(--accent);
  border-radius: 50%;
  animation: turn 0.9s steps(12) infinite;
}
@keyframes turn {
  to {
    transform: rotate(1turn);
  }
}
</style>
