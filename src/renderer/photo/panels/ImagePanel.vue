<script setup lang="ts">
import type { OpenedImage } from '../../../contract/api/images'
import { planeCount } from '../../../contract/stack'
import AppButton from '../../controls/AppButton.vue'
import NoticeBox from '../../controls/NoticeBox.vue'
import { closeImage, openChosen } from '../../restore/opening'

defineProps<{ image: OpenedImage }>()
</script>

<template>
  <section class="image stack">
    <div>
      <div class="row">
        <h2 class="grow ellipsis" :title="image.path ?? image.name">{{ image.name }}</h2>
        <AppButton kind="quiet" small icon="folder" label="Open another image" @click="openChosen" />
        <AppButton kind="quiet" small icon="close" label="Close image" @click="closeImage" />
      </div>
      <p class="hint">
        {{ image.width }} × {{ image.height }}, {{ image.depth }}-bit {{ image.channels === 1 ? 'grey' : 'colour' }}
      </p>
    </div>
    <p v-if="image.stack" class="hint">
      Save restores all {{ planeCount(image.stack) }} planes, each on its own, with one blur per channel.
    </p>
    <p v-if="image.stretched" class="hint">Brightened for display only.</p>
    <NoticeBox v-for="note in image.notes" :key="note">{{ note }}</NoticeBox>
  </section>
</template>

<style scoped>
.image {
  gap: 8px;
  padding: 8px 16px;
  border-bottom: 1px solid var(--border);
}
.row {
  gap: 4px;
}
</style>
