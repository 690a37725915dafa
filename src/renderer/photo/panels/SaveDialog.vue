<script setup lang="ts">
import { FORMAT_NAMES } from '../../choosing/choose'
import AppButton from '../../controls/AppButton.vue'
import JpegQualityField from '../../controls/JpegQualityField.vue'
import ModalDialog from '../../controls/ModalDialog.vue'
import SelectField from '../../controls/SelectField.vue'
import { outputFormat, saveResult } from '../../restore/saving'

const emit = defineEmits<{ close: [] }>()

function save(): Promise<void> {
  emit('close')
  return saveResult()
}
</script>

<template>
  <ModalDialog title="Save as" @close="$emit('close')">
    <SelectField v-model="outputFormat" label="Format" :options="FORMAT_NAMES" />
    <JpegQualityField v-if="outputFormat === 'jpeg'" />
    <template #actions>
      <AppButton @click="$emit('close')">Cancel</AppButton>
      <AppButton kind="primary" @click="save">Choose where…</AppButton>
    </template>
  </ModalDialog>
</template>
