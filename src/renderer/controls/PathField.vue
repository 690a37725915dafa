<script setup lang="ts">
import type { FileFilter } from '../../contract/api/files'
import { baseName, choosePath } from '../choosing/choose'
import AppButton from './AppButton.vue'
import FormField from './FormField.vue'

const props = defineProps<{
  label: string
  kind: 'file' | 'folder'
  filters?: FileFilter[]
  hint?: string
  disabled?: boolean
}>()
const path = defineModel<string | null>({ required: true })

async function choose(): Promise<void> {
  const { kind, label, filters } = props
  const start = kind === 'folder' && path.value ? path.value : undefined
  path.value = (await choosePath({ kind, title: label, filters, start })) ?? path.value
}
</script>

<template>
  <FormField v-slot="{ control }" :label :hint>
    <AppButton v-bind="control" class="grow path" :icon="kind" :title="path" :disabled @click="choose">
      <span class="ellipsis">{{ path ? baseName(path) : 'Choose…' }}</span>
    </AppButton>
  </FormField>
</template>

<style scoped>
button.path {
  justify-content: flex-start;
  padding: 0 8px;
}
</style>
