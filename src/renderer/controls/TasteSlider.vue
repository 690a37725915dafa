<script setup lang="ts">
import { ref, useId } from 'vue'
import AppButton from './AppButton.vue'
import NumberInput from './NumberInput.vue'

/**
 * A slider to be moved by eye, under its number, which may be on another scale. Until it `isMoved`, it stands where the
 * program put it.
 */
defineProps<{
  label: string
  hint: string
  min: number
  max: number
  step: number
  /** What may be typed. */
  limits: [min: number, max: number]
  unit?: string
  isMoved: boolean
  disabled?: boolean
}>()
defineEmits<{ reset: [] }>()
const position = defineModel<number>({ required: true })
const number = defineModel<number>('number', { required: true })
const error = ref('')
const id = useId()
</script>

<template>
  <div class="taste" :title="hint">
    <div class="row">
      <label class="grow" :class="{ hint: disabled }" :for="id">{{ label }}</label>
      <NumberInput
        v-model:error="error"
        class="number"
        :aria-label="`${label} value`"
        :value="number"
        :min="limits[0]"
        :max="limits[1]"
        :disabled
        @enter="number = $event"
      />
      <span class="unit hint">{{ unit }}</span>
      <AppButton
        kind="quiet"
        small
        icon="reset"
        :label="`Reset ${label}`"
        :disabled="disabled || !isMoved"
        @click="$emit('reset')"
      />
    </div>
    <input
      :id
      v-model.number="position"
      type="range"
      :aria-description="hint"
      :aria-valuetext="`${number}${unit ?? ''}`"
      :min
      :max
      :step
      :disabled
      @dblclick="$emit('reset')"
    />
    <p v-if="error" class="hint error" role="alert">{{ error }}</p>
  </div>
</template>

<style scoped>
.taste {
  --control-height: 24px;
}
.row {
  gap: 4px;
}
label.hint {
  font-size: inherit;
}
input[type='range'] {
  display: block;
  width: 100%;
  margin: 2px 0 0;
}
input.number {
  flex: none;
  width: 52px;
  padding: 0 6px;
  border-color: var(--border);
  text-align: right;
}
.unit {
  width: 12px;
}
.error {
  color: var(--danger);
}
</style>
