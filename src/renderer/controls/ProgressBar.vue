<script setup lang="ts">
/** `fraction` runs from 0 to 1; without it the bar only shows that something is going on. */
defineProps<{ label: string; fraction?: number }>()
</script>

<template>
  <div class="track" role="progressbar" :aria-label="label" :aria-valuenow="fraction && Math.round(fraction * 100)">
    <div v-if="fraction === undefined" class="bar roaming" />
    <div v-else class="bar" :style="{ transform: `scaleX(${fraction})` }" />
  </div>
</template>

<style scoped>
.track {
  height: 4px;
  overflow: hidden;
  border-radius: 2px;
  background: var(--surface-hover);
}
.bar {
  height: 100%;
  background: var(--accent);
  transform-origin: left;
}
.roaming {
  width: 30%;
  animation: roam 1.2s linear infinite;
}
@keyframes roam {
  from {
    transform: translateX(-100%);
  }
  to {
    transform: translateX(340%);
  }
}
</style>
