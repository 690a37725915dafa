<script setup lang="ts">
import PanelSection from '../../controls/PanelSection.vue'
import { opened } from '../../restore/document'
import { openPath } from '../../restore/opening'
import { settings } from '../../restore/settings'
import { removeShot, shots } from '../../restore/shots'
import ShotRow from './ShotRow.vue'
</script>

<template>
  <PanelSection v-if="opened && shots.length > 0" title="Shots" aria-label="Shots">
    <ol class="stack">
      <ShotRow :shot="{ image: opened.name, kernel: settings.kernel, noise: 'auto' }" :index="0" />
      <ShotRow
        v-for="(shot, index) in shots"
        :key="shot.image"
        :shot
        :index="index + 1"
        @open="openPath(shot.image)"
        @remove="removeShot(index)"
      />
    </ol>
  </PanelSection>
</template>

<style scoped>
ol {
  margin: 0;
  padding: 0;
  list-style: none;
}
</style>
