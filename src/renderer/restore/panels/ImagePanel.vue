<script setup lang="ts">
import { computed } from 'vue'
import type { OpenedImage } from '../../../contract/api/images'
import AppButton from '../../controls/AppButton.vue'
import NoticeBox from '../../controls/NoticeBox.vue'
import SegmentedControl from '../../controls/SegmentedControl.vue'
import { clearDetection } from '../detection'
import { closeImage, openChosen } from '../opening'
import { settings } from '../settings'
import { STARTING_KERNELS } from './kernel-forms'

defineProps<{ image: OpenedImage }>()

const state = computed({
  get: () => (settings.value.simulate ? 'sharp' : 'blurred'),
  set(value) {
    clearDetection()
    settings.value.simulate = value === 'sharp'
    if (value === 'sharp' && settings.value.kernel.type === 'auto') settings.value.kernel = STARTING_KERNELS.gaussian
  },
})
</script>

<template>
  <section class="image stack">
    <div class="row">
      <div class="grow">
        <h2 class="ellipsis" :title="image.path ?? image.name">{{ image.name }}</h2>
        <p class="hint">
          {{ image.width }} × {{ image.height }}, {{ image.depth }}-bit {{ image.channels === 1 ? 'grey' : 'colour' }}
        </p>
      </div>
      <AppButton kind="quiet" icon="folder" label="Open another image" @click="openChosen" />
      <AppButton kind="quiet" icon="close" label="Close image" @click="closeImage" />
    </div>
    <SegmentedControl
      v-model="state"
      label="The image is"
      :options="{ blurred: 'Already blurred', sharp: 'Blur it first' }"
    />
    <NoticeBox v-for="note in image.notes" :key="note">{{ note }}</NoticeBox>
  </section>
</template>

<style scoped>
.image {
  gap: 8px;
  padding: 10px 16px 12px;
  border-bottom: 1px solid var(--border);
}
.row {
  gap: 0;
}
</style>
