<script setup lang="ts">
import AppButton from './AppButton.vue'
import FormField from './FormField.vue'

/** A slider with no number, to be moved by eye. Until it `isMoved`, it stands where the program put it. */
defineProps<{
  label: string
  hint: string
  min: number
  max: number
  step: number
  isMoved: boolean
  disabled?: boolean
}>()
defineEmits<{ reset: [] }>()
const value = defineModel<number>({ required: true })
</script>

<template>
  <FormField v-slot="{ control }" class="taste" :label :hint>
    <input
      v-model.number="value"
      v-bind="control"
      class="grow"
      type="range"
      :min
      :max
      :step
      :disabled
      @dblclick="$emit('reset')"
    />
    <AppButton kind="quiet" small icon="reset" :label="`Reset ${label}`" :disabled="!isMoved" @click="$emit('reset')" />
  </FormField>
</template>

<style scoped>
div.taste {
  row-gap: 0;
}
input {
  margin: 0;
}
</style>
