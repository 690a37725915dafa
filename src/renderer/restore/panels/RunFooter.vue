<script setup lang="ts">
import { computed } from 'vue'
import AppButton from '../../controls/AppButton.vue'
import { recipe, result } from '../results'
import { cancel, isBusy, run } from '../running'
import { canSave, isSaving, saveResult } from '../saving'
import { missing, settings } from '../settings'

const isCurrent = computed(() => result.value?.recipe === recipe.value)
const isDue = computed(() => !isBusy.value && !isCurrent.value && settings.value.kernel.type !== 'auto')
</script>

<template>
  <p v-if="missing" class="hint" role="status">{{ missing }}</p>
  <div class="row">
    <AppButton
      class="grow"
      :kind="isDue ? 'primary' : undefined"
      :icon="isBusy ? 'stop' : 'play'"
      :disabled="!isBusy && missing !== ''"
      @click="isBusy ? cancel() : run()"
    >
      {{ isBusy ? 'Cancel' : 'Restore' }}
    </AppButton>
    <AppButton
      class="grow"
      :kind="isCurrent ? 'primary' : undefined"
      icon="save"
      :disabled="!canSave"
      @click="saveResult"
    >
      {{ isSaving ? 'Saving…' : 'Save…' }}
    </AppButton>
  </div>
</template>
