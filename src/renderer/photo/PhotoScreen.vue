<script setup lang="ts">
import ScreenLayout from '../controls/ScreenLayout.vue'
import { opened, visit } from '../restore/document'
import { setDragging } from '../restore/history'
import { openNeighbour, ownPath } from '../restore/neighbours'
import { closeImage, opening } from '../restore/opening'
import { cancel, detect, run, step } from '../restore/running'
import { copyResult, saveReport, saveResult } from '../restore/saving'
import { copyCommand, loadSettings, resetSettings, saveSettings } from '../restore/settings-actions'
import { chooseShots } from '../restore/shots'
import { useCommands } from '../shell/commands'
import { shown } from '../shell/preferences'
import WelcomePage from '../shell/WelcomePage.vue'
import FilmStrip from './FilmStrip.vue'
import AdjustPanel from './panels/AdjustPanel.vue'
import AlternativesPanel from './panels/AlternativesPanel.vue'
import DetailsPanel from './panels/DetailsPanel.vue'
import FindingPanel from './panels/FindingPanel.vue'
import ImagePanel from './panels/ImagePanel.vue'
import RegionPanel from './panels/RegionPanel.vue'
import RunFooter from './panels/RunFooter.vue'
import RunNotes from './panels/RunNotes.vue'
import ShotsPanel from './panels/ShotsPanel.vue'
import PictureStage from './stage/PictureStage.vue'

useCommands({
  addShots: chooseShots,
  save: saveResult,
  copyResult,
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
  <div class="photo" @pointerdown="onPress">
    <ScreenLayout v-if="opened" label="Photo settings">
      <template #sidebar>
        <ImagePanel :image="opened" />
        <FindingPanel />
        <AdjustPanel />
        <RunNotes />
        <RegionPanel />
        <ShotsPanel />
        <AlternativesPanel />
      </template>
      <template #footer><RunFooter /></template>
      <div class="columns" :class="{ crowded: shown.details }">
        <PictureStage :key="visit" :image="opened" />
        <DetailsPanel v-if="shown.details" />
        <FilmStrip v-if="ownPath" class="film" />
      </div>
    </ScreenLayout>
    <WelcomePage v-else />
  </div>
</template>

<style scoped>
.photo {
  --section-padding: 10px;
  --stack-gap: 8px;
  height: 100%;
}
.columns {
  display: flex;
  flex: 1;
  min-height: 0;
}
@media (width < 1200px) {
  .crowded .film {
    display: none;
  }
}
</style>
