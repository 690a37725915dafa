<script setup lang="ts">
import ProgressBar from '../controls/ProgressBar.vue'
import { opening } from '../restore/opening'
</script>

<template>
  <div v-if="opening.busy" class="opening card stack" role="status">
    Reading the file…
    <ProgressBar label="Opening the image" />
  </div>
</template>

<style scoped>
.opening {
  position: absolute;
  top: 40%;
  left: calc(50% - 130px);
  width: 260px;
  padding: 16px 20px;
  box-shadow: var(--shadow);
  /* A small file is open before this shows. */
  animation: appear 0.15s 0.2s backwards;
}
@keyframes appear {
  from {
    opacity: 0;
  }
}
</style>
