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
import { copyCommand } from './command'
import ExperimentList from './panels/ExperimentList.vue'
import ModelPanel from './panels/ModelPanel.vue'
import PaperPanel from './panels/PaperPanel.vue'
import ProblemPanel from './panels/ProblemPanel.vue'
import ProblemRunPanel from './panels/ProblemRunPanel.vue'
import SubjectPanel from './panels/SubjectPanel.vue'
import VariablesPanel from './panels/VariablesPanel.vue'
import { openProblem } from './problem'
import { saveReport, saveResult } from './saving'
import { experiment, usesImage } from './setup'
import { resetSetup } from './subject'
import { changeImage, customTrial, isOutdated, run, shown, trials } from './trials'
import ComparisonView from './views/ComparisonView.vue'
import CustomView from './views/CustomView.vue'
import FrontView from './views/FrontView.vue'
import MapView from './views/MapView.vue'
import PaperView from './views/PaperView.vue'

const CANCELLED = { part: 'Cancelled. This is how far it came.', earlier: 'Cancelled. This is the earlier result.' }

const about = computed(() => EXPERIMENTS[experiment.value])
const trial = computed(() => trials[experiment.value])
// The image experiments' views fill up as they run.
const hasContent = computed(() => {
  const { state, job } = trial.value
  return state.result !== undefined || state.live.length > 0 || (job.busy && usesImage.value)
})
// A formula's mistake is marked in its field, so the lines that point at it are left out.
const error = computed(() => trial.value.job.error.split('\n')[0])
const cancel = (): void => shown.value.job.cancel()

function reset(): void {
  resetSetup(experiment.value)
  if (trial.value.job.error) trial.value.job.reset()
}

useCommands({ run, cancel, save: saveResult, saveReport, copyCommand, resetSettings: reset })

async function onDrop(event: DragEvent): Promise<void> {
  const file = event.dataTransfer?.files[0]
  const isProblem = experiment.value === 'custom' && /\.json$/i.test(file?.name ?? '')
  if (!file || !(isProblem || usesImage.value)) return
  event.preventDefault()
  await (isProblem ? openProblem(file) : changeImage(await sourceOf(file)))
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
      <div v-else-if="experiment === 'custom'">
        <ProblemPanel />
        <ProblemRunPanel />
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
      <EmptyState v-if="error && !hasContent" icon="error" title="The experiment could not run">
        <span role="alert">{{ error }}</span>
        <template v-if="experiment !== 'custom'" #actions
          ><AppButton icon="reset" @click="reset">Reset the settings</AppButton></template
        >
      </EmptyState>
      <template v-else-if="hasContent">
        <NoticeBox v-if="error" kind="error">The experiment could not run: {{ error }}</NoticeBox>
        <NoticeBox v-if="shown.state.cancelled">{{ CANCELLED[shown.state.cancelled] }}</NoticeBox>
        <MapView v-if="experiment === 'stability-map'" />
        <FrontView v-else-if="experiment === 'pareto'" />
        <CustomView v-else-if="experiment === 'custom'" :result="customTrial.state.result!" />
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
        {{ trial.state.cancelled ? 'Cancelled before there was anything to show.' : about.about }}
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
  gap: 8px;
  min-height: 0;
  padding: 10px 12px;
  overflow: hidden auto;
}
</style>
