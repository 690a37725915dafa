<script setup lang="ts">
import { useId } from 'vue'

defineProps<{ label: string; hint?: string; disabled?: boolean }>()
const checked = defineModel<boolean>({ required: true })
const hintId = useId()
</script>

<template>
  <div>
    <label class="row">
      <input v-model="checked" type="checkbox" :disabled :aria-describedby="hint && hintId" />
      {{ label }}
    </label>
    <p v-if="hint" :id="hintId" class="hint">{{ hint }}</p>
  </div>
</template>

<style scoped>
input {
  flex: none;
  width: 15px;
  height: 15px;
  margin: 0;
}
.hint {
  padding-left: 23px;
}
</style>
