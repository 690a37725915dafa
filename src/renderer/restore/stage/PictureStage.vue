<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import type { OpenedImage } from '../../../contract/api/images'
import { METHOD_NAMES, METHODS } from '../../../contract/methods'
import AppButton from '../../controls/AppButton.vue'
import SegmentedControl from '../../controls/SegmentedControl.vue'
import ImageViewer from '../../viewer/ImageViewer.vue'
import { estimateInHand } from '../blur'
import { showsField, tool, visible } from '../document'
import { canRedo, canUndo } from '../history'
import { markRegion } from '../regions'
import { preview, result, shownMethod } from '../results'
import { detect, isMarking, step } from '../running'
import { compared, isLeftAlone, settings } from '../settings'
import CandidateStrip from './CandidateStrip.vue'
import FieldOverlay from './FieldOverlay.vue'
import MarkingBar from './MarkingBar.vue'
import { panesOf, type MethodPane } from './panes'
import PlaneSlider from './PlaneSlider.vue'
import PreviewLoupe from './PreviewLoupe.vue'
import RegionOverlay from './RegionOverlay.vue'
import StageBanner from './StageBanner.vue'

const { image } = defineProps<{ image: OpenedImage }>()

const LAYOUTS = { split: 'Split', side: 'Side by side', single: 'Result' }
const LOUPE_BELOW = 0.4

const layout = ref<keyof typeof LAYOUTS>('split')
const brushRadius = ref(24)
const showsOriginal = ref(false)
const isComparing = computed(() => compared.value !== undefined)
watch(isComparing, (comparing) => (layout.value = comparing ? 'side' : 'split'), { immediate: true })

const all = computed((): MethodPane[] =>
  isLeftAlone.value ? [{ image, label: 'Left alone' }] : panesOf(image, result.value, preview.value),
)
const methods = computed(() => all.value.flatMap(({ method }) => method ?? []))
const panes = computed(() => {
  const [before, ...after] = all.value
  if (after.length === 0 || tool.value !== 'pan') return [before]
  return layout.value === 'side' ? all.value : [before, after[Math.max(0, methods.value.indexOf(shownMethod.value))]]
})
watch(methods, (ran) => {
  if (ran.length > 1 && !ran.includes(shownMethod.value)) shownMethod.value = ran[0]
})
const hasRunnersUp = computed(() => !!estimateInHand.value?.runnersUp?.length && !isComparing.value)
</script>

<template>
  <div class="toolbar row">
    <MarkingBar v-if="isMarking" v-model="brushRadius" />
    <template v-else>
      <SegmentedControl v-model="layout" label="Layout" :options="LAYOUTS" :disabled="all.length === 1" />
      <select
        v-if="methods.length > 1"
        v-model="shownMethod"
        aria-label="Method to show and save"
        title="Method to show and save"
      >
        <option v-for="method in methods" :key="method" :value="method">{{ METHOD_NAMES[method] }}</option>
      </select>
      <AppButton
        v-if="layout !== 'side'"
        kind="quiet"
        icon="eye"
        label="Hold to see the original (or hold Space, or the mouse on the picture)"
        :disabled="all.length === 1"
        @pointerdown="showsOriginal = true"
        @pointerup="showsOriginal = false"
        @pointerleave="showsOriginal = false"
        @keydown.space.enter="showsOriginal = true"
        @keyup="showsOriginal = false"
      />
    </template>
    <span class="grow" />
    <div class="history row">
      <AppButton kind="quiet" icon="undo" label="Undo" :disabled="!canUndo" @click="step(-1)" />
      <AppButton kind="quiet" icon="redo" label="Redo" :disabled="!canRedo" @click="step(1)" />
    </div>
    <AppButton
      v-if="!isMarking"
      icon="grid"
      :aria-pressed="isComparing"
      @click="compared = isComparing ? undefined : [...METHODS]"
    >
      Compare methods
    </AppButton>
  </div>
  <StageBanner />
  <div class="pictures">
    <ImageViewer
      :panes
      :split="layout !== 'side'"
      :covered="layout === 'single'"
      :shows-first="showsOriginal"
      :tool
      :brush-radius
      :outline="preview?.region"
      @visible="visible = $event"
      @stroke="markRegion($event, image)"
      @point="detect({ point: $event })"
    >
      <template #overlay="{ view, pane, stroke, hover }">
        <RegionOverlay
          v-if="isMarking || (layout !== 'single' && settings.regions.length > 0)"
          :image
          :view
          :pane
          :stroke
          :hover
          :brush-radius
        />
        <FieldOverlay v-if="showsField && settings.field" :field="settings.field" :image :view :pane />
      </template>
      <template #corner="{ view }">
        <PreviewLoupe v-if="preview && !isComparing && view.scale < LOUPE_BELOW" :image="preview.images[0]" />
      </template>
    </ImageViewer>
    <CandidateStrip v-if="hasRunnersUp && !isMarking" />
  </div>
  <PlaneSlider v-if="image.stack" :stack="image.stack" />
</template>

<style scoped>
.toolbar {
  --control-height: 28px;
  flex: none;
  height: 43px;
  padding: 0 12px;
  border-bottom: 1px solid var(--border);
  background: var(--surface);
}
.history {
  gap: 0;
}
select {
  width: auto;
}
.pictures {
  display: flex;
  flex: 1;
  min-height: 0;
}
</style>
