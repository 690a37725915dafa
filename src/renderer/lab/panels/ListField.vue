<script setup lang="ts">
import { ref, watch } from 'vue'
import { MOST_AXIS_VALUES } from '../../../contract/lab/options'
import FormField from '../../controls/FormField.vue'
import { parseNumber } from '../../controls/numbers'

/** An axis of the map, typed as numbers with commas or spaces between them. */
const props = defineProps<{ label: string; min: number; max: number; whole?: boolean; hint?: string }>()
const values = defineModel<number[]>({ required: true })
const text = ref('')
const error = ref('')

function show(): void {
  text.value = values.value.join(', ')
  error.value = ''
}
watch(values, show, { immediate: true })

function commit(): void {
  const words = text.value.split(/[\s,;]+/).filter(Boolean)
  const typed = [...new Set(words.map((word) => parseNumber(word, props)))]
  if (typed.length === 0) return show()
  if (typed.length <= MOST_AXIS_VALUES && typed.every((value) => value !== undefined)) values.value = typed
  else {
    const kind = props.whole ? 'whole numbers' : 'numbers'
    error.value = `Enter up to ${MOST_AXIS_VALUES} ${kind} from ${props.min} to ${props.max}, with commas between them.`
  }
}
</script>

<template>
  <FormField v-slot="{ control }" :label :hint :error>
    <input v-bind="control" v-model="text" type="text" autocomplete="off" :aria-invalid="!!error" @change="commit" />
  </FormField>
</template>
