<script setup lang="ts">
import { shallowRef } from 'vue'
import type { OpenedImage } from '../../contract/api/images'
import { api, release } from '../api'
import AppButton from '../controls/AppButton.vue'
import EmptyState from '../controls/EmptyState.vue'
import { chooseImage } from '../choosing/choose'
import { useCommands } from '../shell/commands'
import ImageViewer from '../viewer/ImageViewer.vue'

const image = shallowRef<OpenedImage>()

async function open(): Promise<void> {
  const source = await chooseImage()
  if (!source) return
  const opened = await api.openImage(source)
  release(image.value)
  image.value = opened
}
useCommands({ open })
</script>

<template>
  <ImageViewer v-if="image" :panes="[{ image, label: image.name }]" />
  <EmptyState v-else icon="image" title="Restore a blurred picture">
    <template #actions><AppButton kind="primary" @click="open">Open image…</AppButton></template>
  </EmptyState>
</template>
