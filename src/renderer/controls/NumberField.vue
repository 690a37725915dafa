<script setup lang="ts">
import { ref } from 'vue'
import FormField from './FormField.vue'
import NumberInput from './NumberInput.vue'

defineProps<{ label: string; min: number; max: number; whole?: boolean; hint?: string; disabled?: boolean }>()
const value = defineModel<number>({ required: true })
const error = ref('')
</script>

<template>
  <FormField v-slot="{ control }" :label :hint :error>
    <NumberInput v-bind="control" v-model:error="error" :value :min :max :whole :disabled @enter="value = $event" />
  </FormField>
</template>
