<script setup lang="ts">
import AppButton from '../controls/AppButton.vue'
import NoticeBox from '../controls/NoticeBox.vue'
import { dismiss, toasts } from './toasts'
</script>

<template>
  <div class="toasts stack" aria-live="polite">
    <NoticeBox v-for="toast in toasts" :key="toast.text" class="toast" :kind="toast.kind">
      {{ toast.text }}
      <template #actions>
        <AppButton kind="quiet" icon="close" label="Dismiss" small @click="dismiss(toast)" />
      </template>
    </NoticeBox>
  </div>
</template>

<style scoped>
.toasts {
  position: fixed;
  z-index: 20;
  top: 100px;
  right: 16px;
  width: 380px;
}
.toasts .toast {
  align-items: center;
  box-shadow: var(--shadow);
  font-size: 13px;
}
</style>
