<script setup lang="ts">
import { computed, nextTick, useTemplateRef } from 'vue'
import { SWEEPS, type MapCell } from '../../../contract/lab/options'
import AppButton from '../../controls/AppButton.vue'
import NoticeBox from '../../controls/NoticeBox.vue'
import { objectivesOf } from '../definitions'
import { cellTrial, isCellOpen, mapTrial, openCell } from '../trials'
import ComparisonView from './ComparisonView.vue'
import { gridsOf } from './map-cells'
import { saveMapCsv, saveMapPng } from './map-export'
import MapGrid from './MapGrid.vue'
import OutcomeLegend from './OutcomeLegend.vue'

const header = useTemplateRef('header')
let openedBy: HTMLElement | undefined

const axes = computed(() => mapTrial.state.setup!.map)
const report = computed(() => mapTrial.state.result?.report)
const runs = computed(() => report.value?.runs ?? mapTrial.state.live)
const grids = computed(() => gridsOf(axes.value, runs.value))
const cellName = computed(() => {
  const { setting, label } = SWEEPS[axes.value.sweep]
  const { settings } = cellTrial.state.setup!
  return `ℓ / L ${settings.ellRatio}, ${label.toLowerCase()} ${settings[setting]}`
})

async function open(cell: MapCell, button: HTMLElement): Promise<void> {
  openedBy = button
  void openCell(cell)
  await nextTick()
  header.value?.querySelector('button')?.focus()
}

async function back(): Promise<void> {
  cellTrial.clear()
  await nextTick()
  openedBy?.focus()
}
</script>

<template>
  <template v-if="isCellOpen">
    <div ref="header" class="row">
      <AppButton small icon="grid" @click="back">Back to the map</AppButton>
      <h2>{{ cellName }}</h2>
    </div>
    <NoticeBox v-if="cellTrial.job.error" kind="error">{{ cellTrial.job.error }}</NoticeBox>
    <ComparisonView v-else :trial="cellTrial" />
  </template>
  <div v-show="!isCellOpen" class="stack map">
    <div class="row">
      <p class="grow">
        Click a cell to open its run.
        <span class="hint">
          Figures say how far F₁ ended above the lowest on the map, or where the run blew up.
          {{ objectivesOf(mapTrial.state.setup!.settings) }}
          {{ report?.notes.join(' ') }}
        </span>
      </p>
      <AppButton kind="quiet" small aria-label="Save the map as PNG" @click="saveMapPng(axes, grids)">PNG</AppButton>
      <AppButton kind="quiet" small aria-label="Save the map as CSV" @click="saveMapCsv(axes, runs)">CSV</AppButton>
    </div>
    <div :key="JSON.stringify(axes)" class="grids">
      <MapGrid v-for="grid in grids" :key="grid.method" :grid :axes @open="open" />
    </div>
    <OutcomeLegend />
  </div>
</template>

<style scoped>
.map {
  flex: 1;
}
.grids {
  display: grid;
  flex: 1;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 10px;
}
@media (width < 1000px) {
  .grids {
    grid-template-columns: minmax(0, 1fr);
  }
}
</style>
