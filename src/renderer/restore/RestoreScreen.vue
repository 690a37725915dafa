<script setup lang="ts">
import ProgressBar from '../controls/ProgressBar.vue'
import ScreenLayout from '../controls/ScreenLayout.vue'
import { useCommands } from '../shell/commands'
import DropHint from '../shell/DropHint.vue'
import { opened } from './document'
import { closeImage, opening } from './opening'
import BlurPanel from './panels/BlurPanel.vue'
import ImagePanel from './panels/ImagePanel.vue'
import RunFooter from './panels/RunFooter.vue'
import SecondPanel from './panels/SecondPanel.vue'
import SolverPanel from './panels/SolverPanel.vue'
import StrengthPanel from './panels/StrengthPanel.vue'
import { cancel, detect, run } from './running'
import { saveReport, saveResult } from './saving'
import { copyCommand, loadSettings, resetSettings, saveSettings } from './settings-actions'
import PictureStage from './stage/PictureStage.vue'
import ResultsDrawer from './stage/ResultsDrawer.vue'
import WelcomePage from './WelcomePage.vue'

useCommands({
  save: saveResult,
  saveReport,
  closeImage,
  loadSettings,
  saveSettings,
  resetSettings,
  copyCommand,
  run,
  detect,
  cancel: () => (opening.busy ? opening.reset() : cancel()),
})
</script>

<template>
  <div class="restore">
    <ScreenLayout v-if="opened" label="Restore settings">
      <template #sidebar>
        <ImagePanel :image="opened" />
        <BlurPanel />
        <StrengthPanel />
        <SecondPanel />
        <SolverPanel />
      </template>
      <template #footer><RunFooter /></template>
      <PictureStage :key="opened.id" :image="opened" />
      <ResultsDrawer />
    </ScreenLayout>
    <WelcomePage v-else />
    <div v-if="opening.busy" class="opening card stack" role="status">
      Opening the image…
      <ProgressBar label="Opening the image" />
    </div>
    <DropHint />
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
