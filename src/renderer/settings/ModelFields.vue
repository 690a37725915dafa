<script setup lang="ts">
import { computed } from 'vue'
import AutoNumberField from '../controls/AutoNumberField.vue'
import { formatNumber } from '../controls/numbers'
import { limitOf, opened } from '../restore/document'
import { hasHeadStart } from '../restore/idle-controls'
import { useEditing } from './editing'

const { settings, chosen } = useEditing()

/** The paper's model takes the noise only to choose λ, and to weigh a second exposure. */
const isNoiseIdle = computed(() => {
  const { lambda, simulate, second, camera, quality } = settings
  const isPlain = camera === 'off' && quality !== 'best' && !hasHeadStart(settings)
  return isPlain && lambda !== 'auto' && !simulate && second !== 'exposure' && settings.with.length === 0
})

const noiseHint = computed(() => {
  if (isNoiseIdle.value) return 'It counts only while λ is on Auto.'
  const depth = opened.value?.depth ?? 8
  if (depth === 32) return 'In the file’s own units, such as counts.'
  const share = settings.noise === 'auto' ? chosen.value?.noise : settings.noise
  const top = 2 ** depth - 1
  return `A share of full scale${share === undefined ? '' : `: ${formatNumber(share * top, 2)} of ${top}`}.`
})
</script>

<template>
  <fieldset :disabled="isNoiseIdle">
    <AutoNumberField
      v-model="settings.noise"
      :label="settings.simulate ? 'Added noise' : 'Noise'"
      :hint="noiseHint"
      :min="0"
      :max="limitOf(1)"
      :chosen="chosen?.noise"
      :fallback="0.01"
    />
  </fieldset>
  <AutoNumberField
    v-model="settings.lambda"
    label="Weight λ"
    title="How much smoothness counts against fit"
    :min="0"
    :max="limitOf(1000)"
    :chosen="chosen?.lambda"
    :fallback="0.001"
  />
</template>
