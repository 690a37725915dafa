<script setup lang="ts">
import BusySpinner from '../../controls/BusySpinner.vue'
import TilePicture from '../../viewer/TilePicture.vue'
import { foundKernel, kernelInHand, useKernel } from '../../restore/blur'
import { useKernelPicture } from '../../settings/kernel-picture'
import type { Candidate } from '../../restore/runners-up'

const { kernel } = defineProps<Candidate>()
const { picture } = useKernelPicture(() => kernel)
</script>

<template>
  <button :aria-pressed="kernel === kernelInHand" title="Restore with this blur" @click="useKernel(kernel)">
    <span class="preview">
      <TilePicture v-if="preview" class="patch" :tile="preview" />
      <BusySpinner v-else-if="preview === undefined" label="Making the preview" />
      <span v-if="kernel === foundKernel" class="tag">Found</span>
      <TilePicture v-if="picture" class="kernel" :tile="picture" :rim="1" />
    </span>
    <span class="name ellipsis">{{ kind }}</span>
    <span class="name hint ellipsis">{{ measure }}</span>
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
.name {
  width: 100%;
  font-size: 11px;
  line-height: 1.25;
}
.tag {
  position: absolute;
  top: 3px;
  left: 3px;
  padding: 0 6px;
  border-radius: 8px;
  background: rgb(16 18 22 / 78%);
  color: #fff;
  font-size: 11px;
}
.preview {
  position: relative;
  display: grid;
  place-items: center;
  width: 100%;
  height: clamp(60px, 15vh - 52px, 110px);
  margin-bottom: 2px;
  overflow: hidden;
  border-radius: 4px;
  background: var(--surface-raised);
}
.kernel {
  position: absolute;
  right: 0;
  bottom: 0;
  width: 30px;
  background: #000;
}
.patch {
  position: absolute;
  width: 100%;
  height: 100%;
  object-fit: cover;
}
</style>
