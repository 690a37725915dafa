<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import type { OpenedImage } from '../../contract/api/images'
import ChartGrid from '../comparison/ChartGrid.vue'
import { chartSetsOf, chartsOf, type ChartSet } from '../comparison/comparison-charts'
import AppButton from '../controls/AppButton.vue'
import EmptyState from '../controls/EmptyState.vue'
import ProgressBar from '../controls/ProgressBar.vue'
import SegmentedControl from '../controls/SegmentedControl.vue'
import ImageViewer from '../viewer/ImageViewer.vue'
import { savePictures, sendToPhoto } from './actions'
import BlurOffer from './BlurOffer.vue'
import MethodColumns from './MethodColumns.vue'
import { panes } from './panes'
import { cancel, canRun, comparing, isRunning, progress, result, run, runs, traces } from './running'
import { isBlurChosen, lacksExposure, methods, resetStudy } from './study'

defineProps<{ image: OpenedImage }>()

const set = ref<ChartSet>('objectives')
const sets = computed(() => chartSetsOf(traces.value))
watch(runs, () => runs.value && !sets.value[set.value] && (set.value = 'objectives'))
const charts = computed(() => chartsOf(sets.value[set.value] ? set.value : 'objectives', traces.value))

const status = computed(() => {
  if (!canRun.value || comparing.error) return ''
  if (isRunning.value) return 'Running…'
  return runs.value && !result.value?.isCancelled ? 'All have ended.' : 'Cancelled.'
})
</script>

<template>
  <div class="toolbar row">
    <h2 class="ellipsis" :title="image.path ?? image.name">{{ image.name }}</h2>
    <span class="hint grow ellipsis" role="status">{{ status }}</span>
    <AppButton v-if="isRunning" icon="stop" @click="cancel">Cancel</AppButton>
    <AppButton v-else-if="status === 'Cancelled.'" kind="primary" icon="play" @click="run">Run</AppButton>
    <SegmentedControl v-model="set" label="Plots" :options="sets" :disabled="traces.length === 0" />
    <AppButton
      kind="quiet"
      icon="image"
      aria-label="Use in Photo"
      title="Restore the whole picture with these objectives"
      :disabled="!canRun"
      @click="sendToPhoto"
      ><span class="word">Use in Photo</span></AppButton
    >
    <AppButton kind="quiet" icon="save" label="Save the pictures" :disabled="!runs" @click="savePictures" />
    <AppButton kind="quiet" icon="reset" label="Reset these settings" @click="resetStudy" />
    <ProgressBar v-if="isRunning" class="progress" label="Running the methods" :fraction="progress" />
  </div>
  <BlurOffer v-if="!isBlurChosen" />
  <EmptyState v-else-if="lacksExposure" icon="file" title="Choose the second exposure">
    Another shot of the scene, sharp but noisy.
  </EmptyState>
  <div v-else class="bench">
    <div class="pictures" :class="{ outdated: !runs }" :style="{ '--count': methods.length + 1 }">
      <ImageViewer v-if="panes.length > 0" :panes />
      <p v-else-if="isRunning" class="hint">The pictures appear when the methods have ended.</p>
    </div>
    <MethodColumns :image />
    <div class="plots card">
      <p v-if="comparing.error" class="error" role="alert">{{ comparing.error }}</p>
      <ChartGrid v-else :charts />
    </div>
  </div>
</template>

<style scoped>
.toolbar {
  position: relative;
}
h2 {
  max-width: 30%;
}
@media (width < 1150px) {
  .word {
    display: none;
  }
}
.progress {
  position: absolute;
  z-index: 1;
  inset: auto 0 -2px;
}
.bench {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
  overflow: hidden auto;
  container-type: inline-size;
}
/* No taller than one row of squares under their labels, so that each stands over its card. */
.pictures {
  display: flex;
  flex: 0 1 calc(24px + 100cqw / var(--count));
  min-height: 130px;
  max-height: 38%;
  background: var(--stage);
}
.outdated :deep(canvas) {
  opacity: 0.5;
}
.pictures p,
.error {
  margin: auto;
}
.error {
  color: var(--danger);
}
.plots {
  display: flex;
  flex: 1 0 280px;
  margin: 0 6px 6px;
  padding: 4px 10px;
}
</style>
