<script setup lang="ts">
import { computed, onUnmounted } from 'vue'
import MenuButton from '../../controls/MenuButton.vue'
import ImageViewer, { type Pane } from '../../viewer/ImageViewer.vue'
import { cachedTile } from '../../viewer/tile-cache'
import { playsAtOnce } from '../demonstration'
import { picturesOnShow } from '../saving'
import { savePicture, savePictureSheet, type Pictures } from '../../comparison/pictures-export'
import PlaySlider from './PlaySlider.vue'

/** Pictures over a slider of `count` positions that chooses them. Without panes, the slot says why there are none. */
const { panes, label, reading, fileName } = defineProps<{
  panes: Pane[]
  label: string
  count: number
  /** The position in words. */
  reading: string
  fileName: string
}>()
const position = defineModel<number>({ required: true })

const pictures = (): Pictures => ({ panes, caption: `${label} ${reading}`, fileName })
picturesOnShow.value = pictures
onUnmounted(() => picturesOnShow.value === pictures && (picturesOnShow.value = undefined))

const ways = computed(() => [
  [{ label: 'Side by Side…', act: () => savePictureSheet(pictures()) }],
  panes.map((pane) => ({ label: `${pane.label}…`, act: () => savePicture(pane, fileName) })),
])

const isDrawn = (): boolean =>
  panes.every(({ image: { id } }) => cachedTile({ id, level: 0, column: 0, row: 0 }) !== undefined)
</script>

<template>
  <div class="strip card">
    <template v-if="panes.length > 0">
      <ImageViewer class="pictures" :panes />
      <PlaySlider v-model="position" class="player" :label :count :reading :autoplay="playsAtOnce" :is-ready="isDrawn">
        <MenuButton icon="save" label="Save the pictures" :groups="ways" />
      </PlaySlider>
    </template>
    <p v-else class="hint"><slot /></p>
  </div>
</template>

<style scoped>
.strip {
  display: flex;
  flex: 1 0 180px;
  flex-direction: column;
  min-height: 0;
}
.pictures {
  border-radius: var(--radius-large) var(--radius-large) 0 0;
}
.player {
  padding: 3px 6px;
}
.hint {
  margin: auto;
}
</style>
