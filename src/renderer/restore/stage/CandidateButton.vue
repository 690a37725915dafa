<script setup lang="ts">
import TilePicture from '../../viewer/TilePicture.vue'
import { foundKernel, kernelInHand, useKernel } from '../blur'
import { kindOf } from '../panels/kernel-forms'
import { useKernelPicture } from '../panels/kernel-picture'
import type { Candidate } from '../runners-up'

const { kernel } = defineProps<Candidate>()
const { picture } = useKernelPicture(() => kernel)
</script>

<template>
  <button :aria-pressed="kernel === kernelInHand" title="Restore with this blur" @click="useKernel(kernel)">
    <span class="preview">
      <TilePicture v-if="preview" class="patch" :tile="preview" />
      <TilePicture v-if="picture" class="kernel" :tile="picture" :rim="1" />
    </span>
    <span class="hint ellipsis">{{ kernel === foundKernel ? 'As found' : kindOf(kernel) }}</span>
  </button>
</template>

<style scoped>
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
  position: relative;
  overflow: hidden;
  border-radius: 4px;
  aspect-ratio: 4 / 3;
  background: var(--surface-raised);
}
.kernel {
  position: absolute;
  right: 0;
  bottom: 0;
  width: 28%;
  background: #000;
}
.patch {
  display: block;
  width: 100%;
  height: 100%;
  object-fit: cover;
}
</style>
