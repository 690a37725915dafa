<script setup lang="ts">
import { computed, ref } from 'vue'
import type { OpenedImage } from '../../../contract/api/images'
import { isDesktop } from '../../api'
import AppButton from '../../controls/AppButton.vue'
import SegmentedControl from '../../controls/SegmentedControl.vue'
import { isExample, showsField, tool, visible } from '../../restore/document'
import { canRedo, canUndo } from '../../restore/history'
import { markRegion } from '../../restore/regions'
import { preview, result } from '../../restore/results'
import { detect, isMarking, offersRefocus, refocus, step } from '../../restore/running'
import { isLeftAlone, settings } from '../../restore/settings'
import { takesShots } from '../../restore/shots'
import { shown } from '../../shell/preferences'
import ImageViewer, { type Pane } from '../../viewer/ImageViewer.vue'
import FieldOverlay from './FieldOverlay.vue'
import MarkingBar from './MarkingBar.vue'
import { panesOf } from './panes'
import PlaneSlider from './PlaneSlider.vue'
import PreviewLoupe from './PreviewLoupe.vue'
import RegionOverlay from './RegionOverlay.vue'
import TraceDrawer from './TraceDrawer.vue'

const { image } = defineProps<{ image: OpenedImage }>()

const LAYOUTS = { split: 'Split', side: 'Side by side', single: 'Result' }
const LOUPE_BELOW = 0.4

const layout = ref<keyof typeof LAYOUTS>('split')
const brushRadius = ref(24)
const showsOriginal = ref(false)
const isTraceLent = ref(isExample.value)
const showsTrace = computed(() => shown.trace || isTraceLent.value)

const all = computed((): Pane[] =>
  isLeftAlone.value ? [{ image, label: 'Left alone' }] : panesOf(image, result.value, preview.value),
)
const panes = computed(() => (tool.value === 'pan' ? all.value : all.value.slice(0, 1)))

function toggleTrace(): void {
  shown.trace = !showsTrace.value
  isTraceLent.value = false
}
</script>

<template>
  <div class="column grow">
    <div class="toolbar row">
      <MarkingBar v-if="isMarking" v-model="brushRadius" />
      <template v-else>
        <SegmentedControl v-model="layout" label="Layout" :options="LAYOUTS" :disabled="all.length === 1" />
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
      <template v-if="!isMarking">
        <AppButton kind="quiet" icon="chart" label="Trace" :aria-pressed="showsTrace" @click="toggleTrace">
          <span class="word">Trace</span>
        </AppButton>
        <AppButton
          kind="quiet"
          icon="sliders"
          label="Details"
          :aria-pressed="shown.details"
          @click="shown.details = !shown.details"
        >
          <span class="word">Details</span>
        </AppButton>
      </template>
    </div>
    <div class="pictures" :data-takes-shots="(isDesktop && takesShots) || undefined">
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
        @tap="offersRefocus && refocus($event)"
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
          <PreviewLoupe v-if="preview && view.scale < LOUPE_BELOW" :image="preview.images[0]" />
        </template>
      </ImageViewer>
    </div>
    <PlaneSlider v-if="image.stack" :stack="image.stack" />
    <TraceDrawer v-if="showsTrace" />
  </div>
</template>

<style scoped>
.column {
  display: flex;
  flex-direction: column;
  container-type: inline-size;
}
.history {
  gap: 0;
}
.pictures {
  display: flex;
  flex: 1;
  min-height: 0;
}
@container (width < 640px) {
  .word {
    display: none;
  }
  .toolbar {
    gap: 4px;
  }
}
@container (width < 460px) {
  .toolbar {
    flex-wrap: wrap;
    gap: 0 4px;
    height: 73px;
  }
}
</style>
