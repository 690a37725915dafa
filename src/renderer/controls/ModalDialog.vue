<script setup lang="ts">
import { onBeforeUnmount, onMounted, useId, useTemplateRef } from 'vue'

/** Open for as long as it is mounted. Escape emits `close`. */
const { width = 440 } = defineProps<{ title: string; width?: number }>()
defineEmits<{ close: [] }>()
const dialog = useTemplateRef('dialog')
const titleId = useId()
onMounted(() => dialog.value?.showModal())
// Closing gives the focus back to where it was.
onBeforeUnmount(() => dialog.value?.close())
</script>

<template>
  <dialog
    ref="dialog"
    class="card"
    :style="{ width: `${width}px` }"
    :aria-labelledby="titleId"
    @cancel.self.prevent="$emit('close')"
  >
    <div class="stack">
      <h2 :id="titleId">{{ title }}</h2>
      <slot />
      <div class="row actions"><slot name="actions" /></div>
    </div>
  </dialog>
</template>

<style scoped>
dialog {
  padding: 20px;
  box-shadow: var(--shadow);
  color: inherit;
  overflow-wrap: anywhere;
}
dialog::backdrop {
  background: rgb(0 0 0 / 45%);
}
h2 {
  font-size: 15px;
}
.actions {
  justify-content: flex-end;
  margin-top: 6px;
}
</style>
