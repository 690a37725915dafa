<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { conflictIn, LARGEST, type CustomKey, type OneOrEach } from '../../../contract/lab/custom'
import FormField from '../../controls/FormField.vue'
import { formatNumber, parseNumber } from '../../controls/numbers'
import { problem } from '../problem'

/** One number for all, or one for each. Empty is null, and so is `none` or `inf` within a list. */
const { field, min = -LARGEST } = defineProps<{
  label: string
  /** Whose conflicts with the rest of the problem are shown here. */
  field: CustomKey
  placeholder: string
  min?: number
  hint?: string
}>()
const value = defineModel<OneOrEach>({ required: true })
const text = ref('')
const unreadable = ref('')

const error = computed(() => {
  const [key, message] = conflictIn(problem.value) ?? []
  return unreadable.value || (key === field ? `This ${message}.` : '')
})

function show(): void {
  const entries = value.value === null ? [] : [value.value].flat()
  text.value = entries.map((entry) => (entry === null ? 'none' : entry)).join(', ')
  unreadable.value = ''
}
watch(value, show, { immediate: true, deep: true })

function commit(): void {
  const words = text.value.replaceAll('−', '-').match(/[^\s,;[\]]+/g) ?? []
  const entries = words.map((word) =>
    /^(none|[-+]?(inf|∞))$/i.test(word) ? null : parseNumber(word, { min, max: LARGEST }),
  )
  if (entries.every((entry) => entry !== undefined)) {
    value.value = entries.length > 1 ? entries : (entries[0] ?? null)
    unreadable.value = ''
  } else {
    unreadable.value = `Enter numbers from ${formatNumber(min)} to ${formatNumber(LARGEST)}, with commas between them.`
  }
}
</script>

<template>
  <FormField v-slot="{ control }" :label :error :hint>
    <input
      v-bind="control"
      v-model="text"
      type="text"
      autocomplete="off"
      :placeholder
      :aria-invalid="!!error"
      @change="commit"
    />
  </FormField>
</template>
