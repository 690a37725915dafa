<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import type { OpenedImage } from '../../../contract/api/images'
import { METHOD_NAMES, METHODS } from '../../../contract/methods'
import AppButton from '../../controls/AppButton.vue'
import NoticeBox from '../../controls/NoticeBox.vue'
import SegmentedControl from '../../controls/SegmentedControl.vue'
import ImageViewer from '../../viewer/ImageViewer.vue'
import { tool } from '../detection'
import { caption, visible } from '../document'
import { preview, restoring, result, shownMethod } from '../results'
import { detect } from '../running'
import { compared } from '../settings'
import { panesOf } from './panes'

const { image } = defineProps<{ image: OpenedImage }>()

const LAYOUTS = { split: 'Split', side: 'Side by side', single: 'Result' }
const TOOL_HINTS = {
  region: 'Drag a rectangle over blurred detail, or press Enter for all that is on screen.',
  point: 'Click a star or another point of light, or centre it and press Enter.',
}

const layout = ref<keyof typeof LAYOUTS>('split')
const isComparing = computed(() => compared.value !== undefined)
watch(isComparing, (comparing) => (layout.value = comparing ? 'side' : 'split'), { immediate: true })

const all = computed(() => panesOf(image, result.value, preview.value))
const methods = computed(() => all.value.flatMap(({ method }) => method ?? []))
const panes = computed(() => {
  const [before, ...after] = all.value
  if (after.length === 0 || tool.value !== 'pan') return [before]
  const shown = after.find(({ method }) => method === shownMethod.value) ?? after[0]
  return { split: [before, shown], side: all.value, single: [shown] }[layout.value]
})
watch(methods, (ran) => {
  if (ran.length > 1 && !ran.includes(shownMethod.value)) shownMethod.value = ran[0]
})
</script>

<template>
  <div class="toolbar row">
    <SegmentedControl v-model="layout" label="Layout" :options="LAYOUTS" :disabled="all.length === 1" />
    <select
      v-if="methods.length > 1"
      v-model="shownMethod"
      aria-label="Method to show and save"
      title="Method to show and save"
    >
      <option v-for="method in methods" :key="method" :value="method">{{ METHOD_NAMES[method] }}</option>
    </select>
    <span class="grow" />
    <AppButton icon="grid" :aria-pressed="isComparing" @click="compared = isComparing ? undefined : [...METHODS]">
      Compare methods
    </AppButton>
  </div>
  <NoticeBox v-if="restoring.error" class="banner" kind="error">{{ restoring.error }}</NoticeBox>
  <NoticeBox v-else-if="tool !== 'pan'" class="banner">
    {{ TOOL_HINTS[tool] }}
    <template #actions
      ><AppButton kind="quiet" small icon="close" label="Stop pointing" @click="tool = 'pan'"
    /></template>
  </NoticeBox>
  <NoticeBox v-else-if="caption" class="banner">
    {{ caption }}
    <template #actions><AppButton kind="quiet" small icon="close" label="Dismiss" @click="caption = ''" /></template>
  </NoticeBox>
  <ImageViewer
    :panes
    :split="layout === 'split'"
    :tool
    :outline="preview?.region"
    @visible="visible = $event"
    @region="detect({ region: $event })"
    @point="detect({ point: $event })"
  />
</template>

<style scoped>
.toolbar {
  --control-height: 28px;
  padding: 6px 12px;
  border-bottom: 1px solid var(--border);
  background: var(--surface);
}
select {
  width: auto;
}
div.banner {
  align-items: center;
  min-height: 32px;
  padding: 4px 12px;
  border-radius: 0;
}
</style>
