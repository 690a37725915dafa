<script setup lang="ts">
import { computed, ref } from 'vue'
import { api, isDesktop } from '../../api'
import AppButton from '../../controls/AppButton.vue'
import ProgressBar from '../../controls/ProgressBar.vue'
import { detecting, detectProgress } from '../../restore/detection'
import { isCurrent, progress } from '../../restore/results'
import { cancel, isBusy, isMarking, run } from '../../restore/running'
import { canSave, lastSaved, queuedName, saveResult, saving, savingProgress } from '../../restore/saving'
import { isLeftAlone, missing } from '../../restore/settings'
import SaveDialog from './SaveDialog.vue'
import { statusLine } from './status'

const isToDo = computed(() => !isBusy.value && !isMarking.value && !isCurrent.value && !isLeftAlone.value)
const isSavingStack = computed(() => saving.busy && savingProgress.value !== undefined)
const fraction = computed(() => (detecting.busy ? detectProgress.value || undefined : progress.value))
const showsOptions = ref(false)
</script>

<template>
  <div v-if="saving.busy && (isSavingStack || (queuedName && isBusy))" class="row">
    <span class="hint grow" role="status">
      {{ isSavingStack ? 'Restoring every plane…' : `${queuedName} is saved when this is done.` }}
    </span>
    <AppButton small @click="saving.cancel()">Stop saving</AppButton>
  </div>
  <div class="status row">
    <span class="grow ellipsis" role="status" :title="statusLine">{{ statusLine }}</span>
    <AppButton v-if="isBusy" small icon="stop" @click="cancel">Cancel</AppButton>
    <AppButton
      v-else-if="lastSaved && isDesktop && !isToDo"
      small
      icon="folder"
      :title="lastSaved"
      @click="api.showFile({ path: lastSaved })"
    >
      Show in Folder
    </AppButton>
  </div>
  <ProgressBar
    v-if="isBusy || isSavingStack"
    class="progress"
    label="Progress"
    :fraction="isBusy ? fraction : savingProgress"
  />
  <div class="row">
    <AppButton v-if="isToDo" class="grow" kind="primary" icon="play" :disabled="missing !== ''" @click="run">
      Restore
    </AppButton>
    <AppButton class="grow" :kind="isToDo ? undefined : 'primary'" icon="save" :disabled="!canSave" @click="saveResult">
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

<style scoped>
.status {
  height: 24px;
  margin-top: -4px;
  font-size: 12px;
}
.progress {
  position: absolute;
  inset: -2px 0 auto;
}
</style>
