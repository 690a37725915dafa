<script setup lang="ts">
import { computed } from 'vue'
import { describeKernelSpec } from '../../contract/kernel-spec'
import { FORMAT_NAMES, SETTINGS_FILTERS } from '../choosing/choose'
import AppButton from '../controls/AppButton.vue'
import CheckField from '../controls/CheckField.vue'
import JpegQualityField from '../controls/JpegQualityField.vue'
import NoticeBox from '../controls/NoticeBox.vue'
import PanelSection from '../controls/PanelSection.vue'
import PathField from '../controls/PathField.vue'
import SegmentedControl from '../controls/SegmentedControl.vue'
import SelectField from '../controls/SelectField.vue'
import { changedKeys, describeSettings } from '../restore/setting-names'
import { batchSettings, form, givenSettings, output, reading, type BlurChoice } from './form'

defineProps<{ disabled: boolean }>()

const FORMATS = { same: 'Like each input', ...FORMAT_NAMES }
const SOURCES = { photo: 'As in Photo', defaults: 'Defaults', file: 'From a file' }

const input = computed({
  get: () => form.input,
  set: (path) => path === form.input || Object.assign(form, { input: path, only: undefined }),
})

const blurs = computed((): Partial<Record<BlurChoice, string>> => {
  const given = form.source === 'file' ? 'As in the file' : 'The one in Photo'
  return { each: 'Detect in each file', once: 'Detect once for all', ...(givenSettings.value && { given }) }
})
const blurHint = computed(() => {
  const kernel = givenSettings.value?.kernel
  return {
    given: `Every file gets ${kernel && describeKernelSpec(kernel)}. One that it does not fit gets a warning.`,
    each: 'Every photo has a blur of its own. Sharp ones are left alone.',
    once: 'Faster, for files that share one blur. It is taken from the first that shows it clearly.',
  }[form.blur]
})

/** The settings that are not at their defaults, in a line. */
const changes = computed(() => {
  const settings = batchSettings.value!
  const keys = changedKeys(settings).filter((key) => key !== 'kernel')
  return describeSettings(settings, keys)
})
</script>

<template>
  <PanelSection title="Images">
    <PathField v-model="input" label="Folder" kind="folder" :disabled />
    <div v-if="form.only" class="row">
      <span class="hint grow">Only the {{ form.only.length }} that were dropped.</span>
      <AppButton small :disabled @click="form.only = undefined">Take all</AppButton>
    </div>
    <CheckField v-model="form.recursive" label="Include subfolders" :disabled />
  </PanelSection>
  <PanelSection title="Settings">
    <SegmentedControl v-model="form.source" label="Settings to use" :options="SOURCES" :disabled />
    <template v-if="form.source === 'file'">
      <PathField v-model="form.settingsPath" label="Settings file" kind="file" :filters="SETTINGS_FILTERS" :disabled />
      <NoticeBox v-if="reading.error" kind="error">{{ reading.error }}</NoticeBox>
    </template>
    <template v-if="batchSettings">
      <NoticeBox v-if="changes">With {{ changes }}.</NoticeBox>
      <p v-else class="hint">Noise and strength are chosen for each file.</p>
      <SelectField v-model="form.blur" label="Blur" :options="blurs" :hint="blurHint" :disabled />
    </template>
  </PanelSection>
  <PanelSection title="Results">
    <PathField
      v-model="output"
      label="Save in"
      kind="folder"
      :hint="form.input && !form.chosenOutput ? 'A folder of its own, inside the folder of images.' : undefined"
      :disabled
    />
    <SelectField v-model="form.format" label="Format" :options="FORMATS" :disabled />
    <JpegQualityField v-if="form.format === 'same' || form.format === 'jpeg'" :disabled />
    <CheckField
      v-model="form.overwrite"
      label="Overwrite other files"
      hint="Also replace files of the same name that no batch made, or that you have edited. Never an original."
      :disabled
    />
  </PanelSection>
</template>
