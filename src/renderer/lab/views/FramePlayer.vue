<script setup lang="ts">
import { computed } from 'vue'
import type { LabComparison } from '../../../contract/api/lab'
import { METHOD_NAMES } from '../../../contract/methods'
import type { Pane } from '../../viewer/ImageViewer.vue'
import PictureStrip from './PictureStrip.vue'

/** Each method's image at the iteration that a slider chooses. `wanted` may lie between the kept ones, or past them. */
const { comparison } = defineProps<{ comparison?: LabComparison }>()
const wanted = defineModel<number>({ required: true })

const stops = computed(() => {
  const kept = new Set(comparison?.frames.flat().map(({ iteration }) => iteration))
  return [...kept].sort((a, b) => a - b)
})
const position = computed({
  get: () => stops.value.filter((stop) => stop <= wanted.value).length - 1,
  set: (index) => (wanted.value = stops.value[index]),
})
const iteration = computed(() => stops.value[position.value])
const reading = computed(() => (iteration.value === 0 ? '0, observed' : `${iteration.value} of ${stops.value.at(-1)}`))

const fileName = computed(() => `${comparison?.report.experiment}-${iteration.value}`)

const panes = computed(() =>
  (comparison?.report.runs ?? []).flatMap(({ method }, index): Pane[] => {
    const frame = comparison?.frames[index].filter((kept) => kept.iteration <= iteration.value).at(-1)
    if (!frame) return []
    const early = frame.iteration < iteration.value ? `, iteration ${frame.iteration}` : ''
    return [{ image: frame.image, label: `${METHOD_NAMES[method]}${early}` }]
  }),
)
</script>

<template>
  <PictureStrip v-model="position" :panes label="Iteration" :count="stops.length" :reading :file-name>
    {{ comparison ? 'No method had begun.' : 'The pictures appear when all four methods have ended.' }}
  </PictureStrip>
</template>
