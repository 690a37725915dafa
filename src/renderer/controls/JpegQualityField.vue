<script setup lang="ts">
import { JPEG_QUALITY } from '../../contract/formats'
import { savingOptions } from '../shell/preferences'
import SliderField from './SliderField.vue'

defineProps<{ disabled?: boolean }>()
</script>

<template>
  <SliderField
    v-model="savingOptions.jpegQuality"
    label="JPEG quality"
    hint="Lower gives smaller files and loses fine detail."
    whole
    :min="50"
    :max="JPEG_QUALITY.most"
    :step="1"
    :limits="[JPEG_QUALITY.least, JPEG_QUALITY.most]"
    :disabled
  />
</template>
