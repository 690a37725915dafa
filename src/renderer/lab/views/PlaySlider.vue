<script setup lang="ts">
import { onDeactivated, onMounted, onUnmounted, ref, useId } from 'vue'
import AppButton from '../../controls/AppButton.vue'

/** A slider of `count` positions that can run through them by itself. */
const { count, autoplay, isReady } = defineProps<{
  label: string
  count: number
  /** The position in words. */
  reading: string
  autoplay?: boolean
  /** Playing waits while the position is not yet on screen. */
  isReady?: () => boolean
}>()
const position = defineModel<number>({ required: true })
const id = useId()
const timer = ref<number>()

/** In milliseconds: the whole play, the limits of one move, and the briefest that is safe for pictures that alternate. */
const DURATION = 8000
const [BRIEFEST, LONGEST] = [60, 700]
const UNHURRIED = 350

function pause(): void {
  clearInterval(timer.value)
  timer.value = undefined
}

function play(): void {
  if (position.value >= count - 1) position.value = 0
  // An unstable iterate swings between black and white at every step. Even strides show it grow without flashing.
  const stride = DURATION / count >= UNHURRIED ? 1 : 2 * Math.ceil((count * BRIEFEST) / (2 * DURATION))
  function advance(): void {
    if (isReady?.() === false) return
    if (position.value + stride >= count - 1) pause()
    position.value = Math.min(count - 1, position.value + stride)
  }
  timer.value = window.setInterval(advance, Math.min(LONGEST, (DURATION * stride) / count))
}

onMounted(() => autoplay && !matchMedia('(prefers-reduced-motion: reduce)').matches && play())
onDeactivated(pause)
onUnmounted(pause)
</script>

<template>
  <div class="row slider">
    <AppButton
      small
      :icon="timer ? 'pause' : 'play'"
      :label="timer ? 'Pause' : 'Play'"
      @click="timer ? pause() : play()"
    />
    <label :for="id">{{ label }}</label>
    <input
      :id
      min="0"
      :max="count - 1"
      v-model.number="position"
      class="grow"
      type="range"
      :aria-valuetext="reading"
      @input="pause"
    />
    <span class="reading">{{ reading }}</span>
    <slot />
  </div>
</template>

<style scoped>
.slider {
  --control-height: 26px;
  gap: 10px;
}
.reading {
  min-width: var(--reading-width, 84px);
  font-variant-numeric: tabular-nums;
  text-align: right;
}
</style>
