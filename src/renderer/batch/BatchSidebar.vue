<script setup lang="ts">
import { computed } from 'vue'
import { describeKernelSpec } from '../../contract/kernel-spec'
import { parseSettings, type Settings } from '../../contract/settings'
import { SETTINGS_FILTERS } from '../choosing/choose'
import CheckField from '../controls/CheckField.vue'
import NoticeBox from '../controls/NoticeBox.vue'
import PanelSection from '../controls/PanelSection.vue'
import PathField from '../controls/PathField.vue'
import SegmentedControl from '../controls/SegmentedControl.vue'
import SelectField from '../controls/SelectField.vue'
import { batchSettings, form, output, reading, sourceSettings, type BlurChoice } from './form'

defineProps<{ disabled: boolean }>()

const FORMATS = { same: 'Like each input', png: 'PNG', jpeg: 'JPEG', tiff: 'TIFF', webp: 'WebP' }
const SOURCES = { restore: 'As in Restore', file: 'From a file' }
const DEFAULTS = parseSettings({})

const blurs = computed((): Partial<Record<BlurChoice, string>> => {
  const isGiven = sourceSettings.value && sourceSettings.value.kernel.type !== 'auto'
  return { ...(isGiven && { given: 'As in the settings' }), each: 'Detect in each file', once: 'Detect once for all' }
})
const blurHint = computed(() => {
  const kernel = sourceSettings.value?.kernel
  return {
    given: `Every file gets ${kernel && describeKernelSpec(kernel)}.`,
    each: 'For photos whose blurs differ.',
    once: 'Faster, for files that share one blur. It is taken from the first that shows it clearly.',
  }[form.blur]
})

/** The settings that are not at their defaults, in a line. */
const changes = computed(() => {
  const entries = Object.entries(batchSettings.value ?? {}) as [keyof Settings, Settings[keyof Settings]][]
  const changed = entries.filter(([key, value]) => key !== 'kernel' && value !== DEFAULTS[key])
  const words = changed.map(([key, value]) => {
    const name = key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    return value === true ? name : `${name} ${value && typeof value === 'object' ? describeKernelSpec(value) : value}`
  })
  return words.length > 0 ? `With ${words.join(', ')}.` : 'Noise and strength are chosen for each file.'
})
</script>

<template>
  <PanelSection title="Images">
    <PathField v-model="form.input" label="Folder" kind="folder" :disabled />
    <CheckField v-model="form.recursive" label="Include subfolders" :disabled />
  </PanelSection>
  <PanelSection title="Settings">
    <SegmentedControl v-model="form.source" label="Settings to use" :options="SOURCES" :disabled />
    <template v-if="form.source === 'file'">
      <PathField v-model="form.settingsPath" label="Settings file" kind="file" :filters="SETTINGS_FILTERS" :disabled />
      <NoticeBox v-if="reading.error" kind="error">{{ reading.error }}</NoticeBox>
    </template>
    <template v-if="batchSettings">
      <p class="hint">{{ changes }}</p>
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
    <CheckField
      v-model="form.overwrite"
      label="Overwrite other files"
      hint="Also replace files of the same name that no batch made, or that you have edited. Never an original."
      :disabled
    />
  </PanelSection>
</template>
