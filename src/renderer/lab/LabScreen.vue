<script setup lang="ts">
import { computed } from 'vue'
import { EXPERIMENTS } from '../../contract/lab/experiments'
import { sourceOf } from '../api'
import AppButton from '../controls/AppButton.vue'
import EmptyState from '../controls/EmptyState.vue'
import NoticeBox from '../controls/NoticeBox.vue'
import ProgressBar from '../controls/ProgressBar.vue'
import ScreenLayout from '../controls/ScreenLayout.vue'
import { useCommands } from '../shell/commands'
import ExperimentList from './panels/ExperimentList.vue'
import ModelPanel from './panels/ModelPanel.vue'
import PaperPanel from './panels/PaperPanel.vue'
import SubjectPanel from './panels/SubjectPanel.vue'
import VariablesPanel from './panels/VariablesPanel.vue'
import { experiment, usesImage } from './setup'
import { resetSetup } from './subject'
import { changeImage, isOutdated, run, saveReport, shown, trials } from './trials'
import ComparisonView from './views/ComparisonView.vue'
import FrontView from './views/FrontView.vue'
import MapView from './views/MapView.vue'
import PaperView from './views/PaperView.vue'

const about = computed(() => EXPERIMENTS[experiment.value])
const trial = computed(() => trials[experiment.value])
// The image experiments' views fill up as they run.
const hasContent = computed(() => {
  const { state, job } = trial.value
  return state.result !== undefined || state.live.length > 0 || (job.busy && usesImage.value)
})
const wasCancelled = computed(() => trial.value.state.setup !== undefined && !hasContent.value)
const cancel = (): void => shown.value.job.cancel()

function reset(): void {
  resetSetup(experiment.value)
  if (trial.value.job.error) trial.value.clear()
}

useCommands({ run, cancel, saveReport, resetSettings: reset })

async function onDrop(event: DragEvent): Promise<void> {
  const file = event.dataTransfer?.files[0]
  if (!file || !usesImage.value) return
  event.preventDefault()
  await changeImage(await sourceOf(file))
}
</script>

<template>
  <ScreenLayout label="Lab settings" @drop="onDrop">
    <template #sidebar>
      <ExperimentList />
      <div v-if="usesImage" :key="experiment">
        <VariablesPanel />
        <SubjectPanel />
        <ModelPanel />
      </div>
      <PaperPanel v-else :key="`${experiment} options`" />
    </template>

    <template #footer>
      <p v-if="isOutdated" class="hint" role="status">The settings have changed since this run.</p>
      <div class="row">
        <AppButton
          class="grow"
          :kind="shown.job.busy ? undefined : 'primary'"
          :icon="shown.job.busy ? 'stop' : 'play'"
          @click="shown.job.busy ? cancel() : run()"
        >
          {{ shown.job.busy ? 'Cancel' : 'Run' }}
        </AppButton>
        <AppButton icon="save" :disabled="!shown.state.result" @click="saveReport">Report…</AppButton>
        <AppButton icon="reset" label="Reset this experiment’s settings" @click="reset" />
      </div>
    </template>

    <ProgressBar v-if="shown.job.busy" class="progress" label="Experiment" :fraction="shown.state.fraction" />
    <div :key="experiment" class="bench">
      <EmptyState v-if="trial.job.error" icon="error" title="The experiment could not run">
        <span role="alert">{{ trial.job.error }}</span>
        <template #actions><AppButton icon="reset" @click="reset">Reset the settings</AppButton></template>
      </EmptyState>
      <template v-else-if="hasContent">
        <NoticeBox v-if="!trial.job.busy && !trial.state.result">Cancelled. This is how far it came.</NoticeBox>
        <MapView v-if="experiment === 'stability-map'" />
        <FrontView v-else-if="experiment === 'pareto'" />
        <PaperView v-else-if="experiment === 'problem1' || experiment === 'problem2'" :problem="experiment" />
        <ComparisonView
          v-else
          :trial="trials[experiment]"
          :opens-with="experiment === 'problem3' ? 'gaps' : 'objectives'"
        />
      </template>
      <EmptyState v-else-if="trial.job.busy" icon="lab" :title="about.title">
        <span role="status">Running…</span>
      </EmptyState>
      <EmptyState v-else icon="lab" :title="about.title">
        {{ wasCancelled ? 'Cancelled before there was anything to show.' : about.about }}
        <template #actions><AppButton kind="primary" icon="play" @click="run">Run the experiment</AppButton></template>
      </EmptyState>
    </div>
  </ScreenLayout>
</template>

<style scoped>
.progress {
  position: absolute;
  z-index: 2;
  inset: 0 0 auto;
}
.bench {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: 10px;
  min-height: 0;
  padding: 12px 16px;
  overflow: hidden auto;
}
</style>
