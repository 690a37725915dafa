<script setup lang="ts">
import { ref } from 'vue'
import FormField from './FormField.vue'
import NumberInput from './NumberInput.vue'

/** A slider with its number beside it. `limits` lets a typed number go beyond the slider's ends. */
defineProps<{
  label: string
  min: number
  max: number
  step: number
  limits?: [min: number, max: number]
  whole?: boolean
  hint?: string
  disabled?: boolean
}>()
const value = defineModel<number>({ required: true })
const error = ref('')
</script>

<template>
  <FormField v-slot="{ control }" :label :hint :error>
    <input v-model.number="value" class="grow" type="range" :aria-label="`${label} slider`" :min :max :step :disabled />
    <NumberInput
      v-bind="control"
      v-model:error="error"
      class="number"
      :value
      :min="limits?.[0] ?? min"
      :max="limits?.[1] ?? max"
      :whole
      :disabled
      @enter="value = $event"
    />
  </FormField>
</template>

<style scoped>
input[type='range'] {
  margin: 0;
}
input.number {
  flex: none;
  width: 56px;
  padding: 0 6px;
  text-align: right;
}
</style>
