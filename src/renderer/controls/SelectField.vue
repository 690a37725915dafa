<script setup lang="ts" generic="T extends string">
import FormField from './FormField.vue'

defineProps<{ label: string; options: Partial<Record<T, string>>; hint?: string; disabled?: boolean }>()
const value = defineModel<T>({ required: true })
</script>

<template>
  <FormField v-slot="{ control }" :label :hint>
    <select v-model="value" v-bind="control" :disabled>
      <option v-for="(text, option) in options" :key="option" :value="option">{{ text }}</option>
    </select>
  </FormField>
</template>
