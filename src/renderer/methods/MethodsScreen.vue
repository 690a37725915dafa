<script setup lang="ts">
import ScreenLayout from '../controls/ScreenLayout.vue'
import { opened } from '../restore/document'
import { openNeighbour } from '../restore/neighbours'
import { closeImage, opening } from '../restore/opening'
import { useCommands } from '../shell/commands'
import WelcomePage from '../shell/WelcomePage.vue'
import { copyCommand, savePictures, saveReport, saveSettings } from './actions'
import MethodsBench from './MethodsBench.vue'
import MethodsSidebar from './MethodsSidebar.vue'
import { cancel, run } from './running'
import { resetStudy } from './study'

useCommands({
  run,
  cancel: () => (opening.busy ? opening.reset() : cancel()),
  save: savePictures,
  saveReport,
  saveSettings,
  resetSettings: resetStudy,
  copyCommand,
  closeImage,
  previous: () => openNeighbour(-1),
  next: () => openNeighbour(1),
})
</script>

<template>
  <ScreenLayout v-if="opened" label="Methods settings">
    <template #sidebar><MethodsSidebar /></template>
    <MethodsBench :image="opened" />
  </ScreenLayout>
  <WelcomePage v-else />
</template>
