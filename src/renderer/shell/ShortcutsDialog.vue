<script setup lang="ts">
import { COMMANDS } from '../../contract/api/commands'
import AppButton from '../controls/AppButton.vue'
import ModalDialog from '../controls/ModalDialog.vue'
import { shortcutLabel } from './commands'
import { appInfo } from './preferences'

defineEmits<{ close: [] }>()

const keys = [
  ...Object.values(COMMANDS).flatMap(({ label, shortcut }) => (shortcut ? [[label.replace('…', ''), shortcut]] : [])),
  ['Copy the Result', 'CmdOrCtrl+C'],
  ['Paste an Image', 'CmdOrCtrl+V'],
  ['See the Original', 'Hold Space or \\'],
  ['Move a Picture or Chart', 'Arrows'],
  ['Zoom a Picture or Chart', '+  −  0'],
]
</script>

<template>
  <ModalDialog title="Keyboard shortcuts" :width="640" @close="$emit('close')">
    <dl>
      <div v-for="[label, shortcut] in keys" :key="label" class="row">
        <dt class="grow">{{ label }}</dt>
        <dd>
          <kbd>{{ shortcutLabel(shortcut) }}</kbd>
        </dd>
      </div>
    </dl>
    <p class="hint">In a chart, drag to zoom, Shift-drag to move, and double-click to see all of it again.</p>
    <template #actions>
      <span class="hint grow">MFISTA Deblur {{ appInfo?.version }}</span>
      <AppButton kind="primary" @click="$emit('close')">Close</AppButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
dl {
  margin: 0;
  columns: 2;
  column-gap: 32px;
}
dl > div {
  padding: 4px 0;
  break-inside: avoid;
}
dd {
  margin: 0;
}
kbd {
  padding: 2px 6px;
  border-radius: 4px;
  background: var(--surface-raised);
  font: inherit;
  font-size: 12px;
}
</style>
