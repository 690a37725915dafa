<script setup lang="ts">
import { LIMITS } from '../../contract/limits'
import AutoNumberField from '../controls/AutoNumberField.vue'
import SliderField from '../controls/SliderField.vue'
import { useEditing } from './editing'

const { settings, chosen } = useEditing()
</script>

<template>
  <SliderField
    v-model="settings.ellRatio"
    label="Step ℓ / L"
    title="Each step is 1/ℓ times the gradient. Below 1, it is longer than is safe."
    :min="0.3"
    :max="2"
    :step="0.01"
    :limits="[0.01, 1000]"
  />
  <AutoNumberField
    v-model="settings.iterations"
    label="Iterations"
    whole
    :min="0"
    :max="LIMITS.iterations"
    :chosen="chosen?.iterations"
    :fallback="200"
  />
</template>
