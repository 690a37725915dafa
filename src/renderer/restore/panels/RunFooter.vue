<script setup lang="ts">
import { computed, ref } from 'vue'
import AppButton from '../../controls/AppButton.vue'
import ProgressBar from '../../controls/ProgressBar.vue'
import { isCurrent } from '../results'
import { cancel, isBusy, isMarking, run } from '../running'
import { canSave, saveResult, saving, savingProgress } from '../saving'
import { isLeftAlone, missing } from '../settings'
import SaveDialog from './SaveDialog.vue'

const isDone = computed(() => !isBusy.value && !isMarking.value && (isCurrent.value || isLeftAlone.value))
const showsOptions = ref(false)
</script>

<!-- One main button: Restore while there is something to do, then Save. -->
<template>
  <p v-if="missing" class="hint" role="status">{{ missing }}</p>
  <div v-if="saving.busy && savingProgress !== undefined" class="row">
    <ProgressBar class="grow" label="Restoring every plane" :fraction="savingProgress" />
    <AppButton small @click="saving.cancel()">Stop saving</AppButton>
  </div>
  <div class="row">
    <AppButton
      v-if="!isDone"
      class="grow"
      :kind="isBusy ? undefined : 'primary'"
      :icon="isBusy ? 'stop' : 'play'"
      :disabled="!isBusy && missing !== ''"
      @click="isBusy ? cancel() : run()"
    >
      {{ isBusy ? 'Cancel' : 'Restore' }}
    </AppButton>
    <AppButton class="grow" :kind="isDone ? 'primary' : undefined" icon="save" :disabled="!canSave" @click="saveResult">
      {{ saving.busy ? 'Saving…' : 'Save…' }}
    </AppButton>
    <AppButton
      icon="down"
      label="Save in another format or quality"
      :disabled="!canSave"
      @click="showsOptions = true"
    />
  </div>
  <SaveDialog v-if="showsOptions" @close="showsOptions = false" />
</template>
