<script setup lang="ts">
import { onUnmounted, ref, useTemplateRef, watch } from 'vue'
import type { Size } from '../../contract/raster'
import { paintLayer, type Layer } from './paint'
import { wishFor, type TileAddress } from './tile-cache'
import type { View } from './view'

const props = defineProps<{ layers: Layer[]; view: View; size: Size }>()
const canvas = useTemplateRef('canvas')
const loading = ref(true)
/** The last layers drawn in full. They stay under new ones until those have arrived, so that nothing flickers. */
let complete: Layer[] = []
let frame = 0

function draw(): void {
  frame = 0
  const context = canvas.value?.getContext('2d')
  if (!context) return
  const { layers, view, size } = props
  const [width, height] = [size.width, size.height].map((side) => Math.round(side * devicePixelRatio))
  if (context.canvas.width !== width || context.canvas.height !== height) {
    Object.assign(context.canvas, { width, height })
  }
  const paint = (all: Layer[]): TileAddress[] => all.flatMap((layer) => paintLayer(context, layer, view))
  context.clearRect(0, 0, width, height)
  const lacking = paint(layers)
  const sameSize = ({ image }: Layer): boolean =>
    image.width === layers[0].image.width && image.height === layers[0].image.height
  if (lacking.length === 0) complete = layers
  else if (complete !== layers && complete.some(sameSize)) paint([...complete, ...layers])
  loading.value = lacking.length > 0
  wishFor(lacking, schedule)
}

function schedule(): void {
  frame ||= requestAnimationFrame(draw)
}

watch(() => [props.layers, props.view, props.size], schedule, { immediate: true })
onUnmounted(() => wishFor([], schedule))
</script>

<template>
  <canvas ref="canvas" :aria-busy="loading" />
</template>

<style scoped>
canvas {
  position: absolute;
  width: 100%;
  height: 100%;
}
</style>
