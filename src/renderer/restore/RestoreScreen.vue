<script setup lang="ts">
import ProgressBar from '../controls/ProgressBar.vue'
import ScreenLayout from '../controls/ScreenLayout.vue'
import { useCommands } from '../shell/commands'
import { opened, visit } from './document'
import { setDragging } from './history'
import { openNeighbour } from './neighbours'
import { closeImage, opening } from './opening'
import AdjustPanel from './panels/AdjustPanel.vue'
import BlurPanel from './panels/BlurPanel.vue'
import ImagePanel from './panels/ImagePanel.vue'
import ModelPanel from './panels/ModelPanel.vue'
import RunFooter from './panels/RunFooter.vue'
import SecondPanel from './panels/SecondPanel.vue'
import SolverPanel from './panels/SolverPanel.vue'
import { cancel, detect, run, step } from './running'
import { saveReport, saveResult } from './saving'
import { copyCommand, loadSettings, resetSettings, saveSettings } from './settings-actions'
import PictureStage from './stage/PictureStage.vue'
import ResultsDrawer from './stage/ResultsDrawer.vue'
import WelcomePage from './WelcomePage.vue'

useCommands({
  save: saveResult,
  saveReport,
  closeImage,
  previous: () => openNeighbour(-1),
  next: () => openNeighbour(1),
  undo: () => step(-1),
  redo: () => step(1),
  loadSettings,
  saveSettings,
  resetSettings,
  copyCommand,
  run,
  detect,
  cancel: () => (opening.busy ? opening.reset() : cancel()),
})

function onPress({ target }: PointerEvent): void {
  if (!(target as Element).matches('input[type=range]')) return
  setDragging(true)
  window.addEventListener('pointerup', () => setDragging(false), { once: true })
}
</script>

<template>
  <div class="restore" @pointerdown="onPress">
    <ScreenLayout v-if="opened" label="Restore settings">
      <template #sidebar>
        <ImagePanel :image="opened" />
        <AdjustPanel />
        <BlurPanel />
        <ModelPanel />
        <SecondPanel />
        <SolverPanel />
      </template>
      <template #footer><RunFooter /></template>
      <PictureStage :key="visit" :image="opened" />
      <ResultsDrawer />
    </ScreenLayout>
    <WelcomePage v-else />
    <div v-if="opening.busy" class="opening card stack" role="status">
      Opening the image…
      <ProgressBar label="Opening the image" />
    </div>
  </div>
</template>

<style scoped>
.restore {
  position: relative;
  height: 100%;
}
.opening {
  position: absolute;
  top: 40%;
  left: calc(50% - 130px);
  width: 260px;
  padding: 16px 20px;
  box-shadow: var(--shadow);
  /* A small file is open before this shows. */
  animation: appear 0.15s 0.2s backwards;
}
@keyframes appear {
  from {
    opacity: 0;
  }
}
</style>
