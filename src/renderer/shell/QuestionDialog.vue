<script setup lang="ts">
import AppButton from '../controls/AppButton.vue'
import ModalDialog from '../controls/ModalDialog.vue'
import { openQuestion as question } from './questions'
</script>

<template>
  <ModalDialog v-if="question" :title="question.title" @close="question.answer(null)">
    <p>{{ question.text }}</p>
    <template #actions>
      <AppButton @click="question.answer(null)">Cancel</AppButton>
      <AppButton
        v-for="(label, answer, index) in question.answers"
        :key="answer"
        :kind="index === Object.keys(question.answers).length - 1 ? 'primary' : undefined"
        @click="question.answer(answer)"
      >
        {{ label }}
      </AppButton>
    </template>
  </ModalDialog>
</template>
