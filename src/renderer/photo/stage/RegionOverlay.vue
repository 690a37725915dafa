<script setup lang="ts">
import { computed } from 'vue'
import { decodeMask, type CodedMask } from '../../../contract/mask'
import type { Size } from '../../../contract/raster'
import type { Stroke } from '../../viewer/tools'
import { toPane, type Point, type View } from '../../viewer/view'
import { tool } from '../../restore/document'
import { pathsOf } from '../../restore/mask-painting'
import { isMarking } from '../../restore/running'
import { selectedRegion, settings } from '../../restore/settings'

/** The regions' outlines, filled while they are being marked, and the stroke in hand. */
const props = defineProps<{
  image: Size
  view: View
  pane: Size
  stroke?: Stroke
  hover?: Point
  brushRadius: number
}>()

const drawn = new WeakMap<CodedMask, ReturnType<typeof pathsOf>>()
const shapes = computed(() =>
  settings.regions.map(({ mask }) => {
    if (!drawn.has(mask)) drawn.set(mask, pathsOf(decodeMask(mask)))
    return {
      ...drawn.get(mask)!,
      transform: `scale(${props.image.width / mask.width} ${props.image.height / mask.height})`,
    }
  }),
)
const inImage = computed(() => {
  const { x, y } = toPane(props.view, props.pane, { x: 0, y: 0 })
  return `translate(${x} ${y}) scale(${props.view.scale})`
})
const trail = computed(() => props.stroke?.points.map(({ x, y }) => `${x} ${y}`) ?? [])
const isRound = computed(() => tool.value === 'brush' || tool.value === 'eraser')
</script>

<template>
  <svg aria-hidden="true">
    <g :transform="inImage">
      <g
        v-for="({ area, edge, transform }, index) in shapes"
        :key="index"
        :transform
        :class="{ other: index !== selectedRegion }"
      >
        <path v-if="isMarking" class="area" :d="area" />
        <path class="edge shadow" :d="edge" />
        <path class="edge" :d="edge" />
      </g>
      <path
        v-if="stroke && isRound"
        class="trail"
        :class="tool"
        :d="`M${trail.join('L')}h0`"
        :stroke-width="2 * stroke.radius"
      />
      <polygon v-else-if="stroke" class="area edge" :points="trail.join(' ')" />
    </g>
    <template v-if="hover && isRound">
      <circle class="edge shadow" :cx="hover.x" :cy="hover.y" :r="brushRadius" />
      <circle class="edge" :cx="hover.x" :cy="hover.y" :r="brushRadius" />
    </template>
  </svg>
</template>

<style scoped>
svg {
  --mark: rgb(255 64 96 / 38%);
  position: absolute;
  width: 100%;
  height: 100%;
  fill: none;
  stroke-linecap: round;
  stroke-linejoin: round;
}
.other {
  opacity: 0.5;
}
.area {
  fill: var(--mark);
  shape-rendering: crispEdges;
}
.edge {
  stroke: #fff;
  vector-effect: non-scaling-stroke;
}
.shadow {
  stroke: #0006;
  stroke-width: 2.5;
}
.trail {
  stroke: var(--mark);
}
.eraser {
  stroke: #fff8;
}
</style>
