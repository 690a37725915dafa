<script setup lang="ts">
import { computed, useId } from 'vue'
import type { SecondObjective } from '../../contract/settings'
import { IMAGE_FILTERS } from '../choosing/choose'
import AutoNumberField from '../controls/AutoNumberField.vue'
import PathField from '../controls/PathField.vue'
import { limitOf } from '../restore/document'
import { useEditing } from './editing'
import KernelEditor from './KernelEditor.vue'

const { settings, chosen } = useEditing()
const hintId = useId()

const OBJECTIVES: Record<SecondObjective, { name: string; when: string }> = {
  none: {
    name: 'None',
    when: 'Another model of the picture, fitted along with the first. Needless if you trust the blur.',
  },
  kernel: {
    name: 'A second kernel',
    when: 'Helps when the blur may be overestimated: it holds back halos and ringing.',
  },
  exposure: { name: 'A second exposure', when: 'Helps when you also have a shot that is sharp but noisy.' },
  prior: { name: 'A second prior', when: 'Helps with soft shading, which one prior alone turns into flat patches.' },
  'shifted-l1': {
    name: 'Shifted ℓ₁ (paper’s demonstration)',
    when: 'Shows how the methods behave on the paper’s Problem 3; it does not improve a picture.',
  },
}

const second = computed({
  get: () => settings.second,
  set(value) {
    // A second kernel means something else under each objective.
    Object.assign(settings, { second: value, secondKernel: null })
    if (value === 'shifted-l1')
      Object.assign(settings, { prior: 'auto' }, settings.quality === 'best' && { quality: 'auto' })
  },
})
</script>

<template>
  <select v-model="second" aria-label="Second objective" :aria-describedby="hintId">
    <option v-for="({ name }, value) in OBJECTIVES" :key="value" :value>{{ name }}</option>
  </select>
  <p :id="hintId" class="hint" :class="{ 'visually-hidden': settings.secondKernel }">{{ OBJECTIVES[second].when }}</p>
  <KernelEditor
    v-if="second === 'kernel'"
    v-model="settings.secondKernel"
    label="Second kernel"
    unset="A cautious form of the first"
  />
  <template v-else-if="second === 'exposure'">
    <PathField v-model="settings.secondImage" label="Second shot" kind="file" :filters="IMAGE_FILTERS" />
    <KernelEditor v-model="settings.secondKernel" label="Blur of the second shot" unset="It is not blurred" />
    <AutoNumberField
      v-model="settings.secondNoise"
      label="Its noise"
      :min="0"
      :max="limitOf(1)"
      :chosen="chosen?.secondNoise"
      :fallback="0.05"
    />
  </template>
</template>
