<script setup lang="ts">
import { computed } from 'vue'
import type { Shot } from '../../../contract/settings'
import { baseName } from '../../choosing/choose'
import AppButton from '../../controls/AppButton.vue'
import { useKernelPicture } from '../../settings/kernel-picture'
import TilePicture from '../../viewer/TilePicture.vue'

/** The open photo has the index 0. */
const { shot, index } = defineProps<{ shot: Shot; index: number }>()
defineEmits<{ open: []; remove: [] }>()

const { picture } = useKernelPicture(() => (shot.leftOut ? null : shot.kernel))
const name = computed(() => baseName(shot.image))
const standing = computed(() => {
  if (index === 0) return 'The result has its frame.'
  if (shot.leftOut) return `Not used: ${shot.leftOut}.`
  if (shot.kernel.type === 'auto') return 'Its blur is not known yet.'
  return shot.kernel.type === 'box' && shot.kernel.size === 1 ? 'Used; it is sharp.' : 'Used.'
})
</script>

<template>
  <li class="row">
    <span class="kernel"><TilePicture v-if="picture" :tile="picture" :rim="1" /></span>
    <span class="words grow">
      <span class="ellipsis" :title="shot.image">{{ name }}</span>
      <span class="hint">{{ standing }}</span>
    </span>
    <AppButton v-if="shot.leftOut" small :title="`Open ${name} instead`" @click="$emit('open')">Open</AppButton>
    <AppButton v-if="index > 0" kind="quiet" small icon="close" :label="`Remove ${name}`" @click="$emit('remove')" />
  </li>
</template>

<style scoped>
.kernel {
  display: grid;
  flex: none;
  width: 36px;
  height: 36px;
  overflow: hidden;
  border-radius: 4px;
  background: var(--surface-raised);
}
.kernel > * {
  width: 100%;
}
.words {
  display: grid;
}
</style>
