<script setup lang="ts" generic="T extends string">
import { useId } from 'vue'

defineProps<{ label: string; options: Partial<Record<T, string>>; disabled?: boolean }>()
const value = defineModel<T>({ required: true })
const name = useId()
</script>

<template>
  <div class="segments" role="radiogroup" :aria-label="label">
    <label v-for="(text, option) in options" :key="option">
      <input v-model="value" type="radio" :name :value="option" :disabled />
      <span>{{ text }}</span>
    </label>
  </div>
</template>

<style scoped>
.segments {
  display: flex;
  padding: 2px;
  border-radius: calc(var(--radius) + 2px);
  background: var(--surface-raised);
}
label {
  position: relative;
  flex: 1 1 auto;
}
input {
  position: absolute;
  z-index: 1;
  width: 100%;
  height: 100%;
  margin: 0;
  opacity: 0;
  cursor: pointer;
}
span {
  display: block;
  padding: 0 10px;
  border-radius: var(--radius);
  color: var(--text-muted);
  line-height: min(26px, var(--control-height) - 2px);
  text-align: center;
  white-space: nowrap;
}
:checked + span {
  background: var(--surface);
  box-shadow: 0 0 0 1px var(--border-strong);
  color: var(--text);
}
:focus-visible + span {
  outline: 2px solid var(--accent);
}
:disabled + span {
  opacity: 0.5;
}
</style>
