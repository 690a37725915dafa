<script setup lang="ts">
import { ref, watch } from 'vue'
import { describeRange, formatNumber, parseNumber } from './numbers'

/** Takes a number when it is entered. One out of range stays on show, with an error, and changes nothing. */
const props = defineProps<{ value?: number; min: number; max: number; whole?: boolean }>()
const emit = defineEmits<{ enter: [value: number] }>()
const error = defineModel<string>('error', { default: '' })
const text = ref('')

function show(): void {
  text.value = props.value === undefined ? '' : formatNumber(props.value, 10)
  error.value = ''
}
watch(() => props.value, show, { immediate: true })

function commit(): void {
  if (text.value.trim() === '') return show()
  const value = parseNumber(text.value, props)
  error.value = value === undefined ? describeRange(props) : ''
  if (value !== undefined) emit('enter', value)
}
</script>

<template>
  <input v-model="text" type="text" inputmode="decimal" autocomplete="off" :aria-invalid="!!error" @change="commit" />
</template>
