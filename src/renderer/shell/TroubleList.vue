<script setup lang="ts">
import AppButton from '../controls/AppButton.vue'
import NoticeBox from '../controls/NoticeBox.vue'
import { dismiss, troubles } from './toasts'
</script>

<!-- These float, so that no picture changes its size for them. -->
<template>
  <div class="troubles stack" aria-live="polite">
    <NoticeBox v-for="toast in troubles" :key="toast.text" :kind="toast.kind">
      {{ toast.text }}
      <template #actions>
        <AppButton kind="quiet" icon="close" label="Dismiss" small @click="dismiss(toast)" />
      </template>
    </NoticeBox>
  </div>
</template>

<style scoped>
.troubles {
  position: absolute;
  z-index: 5;
  bottom: 56px;
  left: calc(var(--sidebar-width) + 16px);
  max-width: min(620px, 100% - var(--sidebar-width) - 32px);
}
.troubles > div {
  align-items: center;
  border: 1px solid var(--mark);
  box-shadow: var(--shadow);
}
</style>
