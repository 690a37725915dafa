<script setup lang="ts">
import AppButton from '../controls/AppButton.vue'
import NoticeBox from '../controls/NoticeBox.vue'
import { dismiss, troubles } from './toasts'
</script>

<!-- These take room of their own, so that they cover nothing. -->
<template>
  <div aria-live="polite">
    <NoticeBox v-for="toast in troubles" :key="toast.text" :kind="toast.kind" banner>
      {{ toast.text }}
      <template #actions>
        <AppButton kind="quiet" icon="close" label="Dismiss" small @click="dismiss(toast)" />
      </template>
    </NoticeBox>
  </div>
</template>
