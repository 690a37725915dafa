<script setup lang="ts">
import { computed, watch } from 'vue'
import type { KernelSpec } from '../../contract/kernel-spec'
import { LIMITS } from '../../contract/limits'
import { baseName, choosePath } from '../choosing/choose'
import AppButton from '../controls/AppButton.vue'
import AutoNumberField from '../controls/AutoNumberField.vue'
import NoticeBox from '../controls/NoticeBox.vue'
import SliderField from '../controls/SliderField.vue'
import TilePicture from '../viewer/TilePicture.vue'
import { saveKernel } from '../restore/saving'
import { kindOf, PARAMETERS, SHAPE_NAMES, STARTING_KERNELS, type Shape } from '../restore/kernel-forms'
import { useKernelPicture } from './kernel-picture'

const props = defineProps<{
  label: string
  /** The name of the choice "null", where that is allowed. */
  unset?: string
  /** The name of the choice "auto", where that is allowed. */
  auto?: string
  /** What was detected. It stays on offer whatever else is chosen. */
  found?: KernelSpec
}>()
const kernel = defineModel<KernelSpec | null>({ required: true })
const { picture, job } = useKernelPicture(() => kernel.value)

/** The last kernel of each kind, so that trying another loses nothing. */
const tried = new Map<string, KernelSpec>()
watch(kernel, (spec) => spec && tried.set(spec.type, spec), { immediate: true })

const type = computed(() => kernel.value?.type ?? 'unset')
const chosen = computed(() => (kernel.value === props.found ? 'found' : type.value))
const numbers = computed(() => kernel.value as unknown as Record<string, number>)
const choices = computed(() => ({
  ...(props.unset && { unset: props.unset }),
  ...((props.auto || type.value === 'auto') && { auto: props.auto ?? 'Not known yet' }),
  ...(props.found && { found: `Found: ${kindOf(props.found).toLowerCase()}` }),
  ...(chosen.value === 'matrix' && { matrix: 'Free-form' }),
  ...(kernel.value?.type === 'file' && { file: baseName(kernel.value.path) }),
  ...SHAPE_NAMES,
  choose: 'From a file…',
}))

async function select(event: Event): Promise<void> {
  const element = event.target as HTMLSelectElement
  const choice = element.value
  if (choice === 'unset') kernel.value = null
  else if (choice === 'auto') kernel.value = { type: 'auto' }
  else if (choice === 'found') kernel.value = props.found!
  else if (choice !== 'choose') kernel.value = { ...(tried.get(choice) ?? STARTING_KERNELS[choice as Shape]) }
  else {
    element.value = chosen.value
    const path = await choosePath({ kind: 'file', title: 'Kernel: an image or a table of numbers' })
    if (path) kernel.value = { type: 'file', path }
  }
}

function set(key: string, value: number | 'auto'): void {
  kernel.value = { ...kernel.value, [key]: value === 'auto' ? undefined : value } as KernelSpec
}
</script>

<template>
  <div class="row">
    <div v-if="picture" class="thumbnail">
      <TilePicture
        :tile="picture"
        :rim="1"
        role="img"
        :aria-label="`${label}, ${picture.width} by ${picture.height} pixels`"
      />
    </div>
    <div class="grow">
      <select :value="chosen" :aria-label="label" @change="select">
        <option v-for="(name, choice) in choices" :key="choice" :value="choice">{{ name }}</option>
      </select>
      <div v-if="picture && kernel" class="row size">
        <span class="hint grow">{{ picture.width }} × {{ picture.height }} pixels</span>
        <AppButton kind="quiet" small icon="save" label="Save kernel" @click="saveKernel(kernel)" />
      </div>
    </div>
  </div>
  <NoticeBox v-if="job.error" kind="error">{{ job.error }}</NoticeBox>
  <SliderField
    v-for="{ key, ...parameter } in PARAMETERS[type as Shape]"
    :key="`${type} ${key}`"
    v-bind="parameter"
    :model-value="numbers[key]"
    @update:model-value="set(key, $event)"
  />
  <AutoNumberField
    v-if="kernel?.type === 'gaussian' || kernel?.type === 'moffat'"
    label="Size"
    whole
    :min="1"
    :max="LIMITS.kernelSide"
    :chosen="picture?.width"
    :fallback="9"
    :model-value="kernel.size ?? 'auto'"
    @update:model-value="set('size', $event)"
  />
</template>

<style scoped>
.thumbnail {
  flex: none;
}
canvas {
  display: block;
  width: calc(2 * var(--control-height));
  height: calc(2 * var(--control-height));
  border-radius: var(--radius);
  background: #000;
  image-rendering: pixelated;
}
.size {
  margin-top: 2px;
}
</style>
