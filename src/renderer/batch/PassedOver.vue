<script setup lang="ts">
import { ref } from 'vue'
import type { PassedOver } from '../../contract/batch'
import AppButton from '../controls/AppButton.vue'
import ModalDialog from '../controls/ModalDialog.vue'

defineProps<{ items: PassedOver[] }>()

const MOST_SHOWN = 200
const isOpen = ref(false)
</script>

<template>
  <AppButton kind="quiet" small icon="info" @click="isOpen = true">{{ items.length }} passed over</AppButton>
  <ModalDialog v-if="isOpen" title="Passed over" :width="520" @close="isOpen = false">
    <div class="names" role="group" aria-label="Files and folders" tabindex="0">
      <table>
        <tbody>
          <tr v-for="{ name, reason } in items.slice(0, MOST_SHOWN)" :key="name">
            <td class="name">{{ name }}</td>
            <td class="hint">{{ reason }}</td>
          </tr>
        </tbody>
      </table>
    </div>
    <p v-if="items.length > MOST_SHOWN" class="hint">And {{ items.length - MOST_SHOWN }} more.</p>
    <template #actions><AppButton autofocus @click="isOpen = false">Close</AppButton></template>
  </ModalDialog>
</template>

<style scoped>
.names {
  max-height: 50vh;
  overflow: auto;
}
table {
  width: 100%;
}
.name {
  overflow-wrap: anywhere;
}
</style>
