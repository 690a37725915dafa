<script setup lang="ts">
import { useId } from 'vue'

/** A label beside a control, and a hint or an error under both. The slot gets the attributes that tie them together. */
defineProps<{ label: string; hint?: string; error?: string }>()
const id = useId()
</script>

<template>
  <div class="field">
    <label :for="id">{{ label }}</label>
    <div class="row">
      <slot :control="{ id, 'aria-describedby': error || hint ? `${id}-note` : undefined }" />
    </div>
    <p v-if="error" :id="`${id}-note`" class="hint error" role="alert">{{ error }}</p>
    <p v-else-if="hint" :id="`${id}-note`" class="hint">{{ hint }}</p>
  </div>
</template>

<style scoped>
.field {
  display: grid;
  grid-template-columns: var(--label-width) minmax(0, 1fr);
  align-items: center;
  gap: 4px 8px;
}
.hint {
  grid-column: 1 / -1;
}
.error {
  color: var(--danger);
}
</style>
