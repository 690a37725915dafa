<script setup lang="ts">
import TilePicture from '../../viewer/TilePicture.vue'
import { foundKernel, kernelInHand, useKernel } from '../blur'
import { kindOf } from '../panels/kernel-forms'
import { useCandidates } from '../runners-up'

const candidates = useCandidates()
</script>

<template>
  <section class="strip stack" aria-label="Other blurs">
    <button
      v-for="({ kernel, preview }, index) in candidates"
      :key="index"
      :aria-pressed="kernel === kernelInHand"
      :title="kernel === foundKernel ? 'The blur that was found' : 'Restore with this runner-up'"
      @click="useKernel(kernel)"
    >
      <span class="preview"><TilePicture v-if="preview" :tile="preview" /></span>
      <span class="hint ellipsis">{{ kernel === foundKernel ? 'As found' : kindOf(kernel) }}</span>
    </button>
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
button {
  display: flex;
  flex: none;
  flex-direction: column;
  padding: 3px 3px 1px;
  border: 1px solid transparent;
  border-radius: var(--radius);
  outline-offset: -2px;
  background: none;
}
button:hover {
  background: var(--surface-hover);
}
button[aria-pressed='true'] {
  border-color: var(--accent);
  background: var(--accent-soft);
}
span {
  width: 100%;
}
.preview {
  overflow: hidden;
  border-radius: 4px;
  aspect-ratio: 4 / 3;
  background: var(--surface-raised);
}
canvas {
  display: block;
  width: 100%;
  height: 100%;
  object-fit: cover;
}
</style>
