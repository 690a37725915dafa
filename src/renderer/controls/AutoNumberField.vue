<script setup lang="ts">
import { computed, ref } from 'vue'
import AppButton from './AppButton.vue'
import FormField from './FormField.vue'
import NumberInput from './NumberInput.vue'
import { formatNumber } from './numbers'

/** A number that can be left to the program. Typing, or switching Auto off, takes over from the value it chose. */
const props = defineProps<{
  label: string
  min: number
  max: number
  whole?: boolean
  hint?: string
  /** What auto came to, once that is known. */
  chosen?: number
  /** Where taking over starts until then. */
  fallback: number
}>()
const value = defineModel<number | 'auto'>({ required: true })
const error = ref('')
const isAuto = computed(() => value.value === 'auto')

function toggle(): void {
  value.value = isAuto.value ? Number(formatNumber(props.chosen ?? props.fallback)) : 'auto'
}
</script>

<template>
  <FormField v-slot="{ control }" :label :hint :error>
    <NumberInput
      v-bind="control"
      v-model:error="error"
      :value="value === 'auto' ? undefined : value"
      :placeholder="chosen === undefined ? 'automatic' : formatNumber(chosen)"
      :min
      :max
      :whole
      @enter="value = $event"
    />
    <AppButton :aria-pressed="isAuto" :aria-label="`Auto ${label}`" @click="toggle">Auto</AppButton>
  </FormField>
</template>
