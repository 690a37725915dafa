<script setup lang="ts">
import { computed, ref } from 'vue'
import { MISFIT_NOTE } from '../../../contract/report'
import { counted } from '../../../contract/words'
import ObjectiveCharts from '../../chart/ObjectiveCharts.vue'
import WarningList from '../../chart/WarningList.vue'
import AppButton from '../../controls/AppButton.vue'
import AppIcon from '../../controls/AppIcon.vue'
import NoticeBox from '../../controls/NoticeBox.vue'
import ProgressBar from '../../controls/ProgressBar.vue'
import { foundKernel, kernelInHand } from '../blur'
import { liveRuns, progress, restoring, result } from '../results'
import { isBusy } from '../running'
import RunTable from './RunTable.vue'
import { statusLine } from './status'

const TABS = { charts: 'Charts', table: 'Figures' } as const
/** Undefined when the drawer is shut. */
const tab = ref<keyof typeof TABS | undefined>('charts')

const report = computed(() => result.value?.report)
const runs = computed(() => (isBusy.value && liveRuns.value.length > 0 ? liveRuns.value : (report.value?.runs ?? [])))
const warnings = computed(
  () => new Set(report.value?.runs.flatMap((run) => run.warnings.map(({ message }) => message))).size,
)
// The host takes a kernel that was found for one that was given, and may advise finding it.
const notes = computed(
  () => report.value?.notes.filter((note) => note !== MISFIT_NOTE || kernelInHand.value !== foundKernel.value) ?? [],
)
const hasMessages = computed(() => warnings.value > 0 || notes.value.length > 0)
const isOpen = computed(() => tab.value && runs.value.length > 0)
</script>

<template>
  <section class="drawer" aria-label="Results">
    <div class="bar row">
      <span class="ellipsis" role="status">{{ statusLine }}</span>
      <ProgressBar v-if="restoring.busy" class="progress" label="Restoring" :fraction="progress" />
      <span class="grow" />
      <AppButton v-if="warnings > 0" kind="quiet" small class="warnings" @click="tab ??= 'charts'">
        <AppIcon name="warning" /> {{ counted(warnings, 'warning') }}
      </AppButton>
      <AppButton
        v-for="(name, key) in TABS"
        :key
        kind="quiet"
        small
        :disabled="runs.length === 0"
        :aria-pressed="tab === key"
        @click="tab = tab === key ? undefined : key"
      >
        {{ name }}
      </AppButton>
    </div>
    <p v-if="isOpen && tab === 'charts'" class="about hint ellipsis">
      An objective is misfit to the photo plus λ × roughness. If the solver does not lower it, a warning says why.
    </p>
    <div v-if="isOpen" class="body" :class="{ tall: runs.length > 1 }">
      <ObjectiveCharts v-if="tab === 'charts'" class="grow" :runs :hide-legend="runs.length === 1" />
      <div v-else-if="report" class="grow scrolls" role="group" aria-label="Figures" tabindex="0">
        <RunTable :report />
      </div>
      <div v-if="report && hasMessages" class="messages scrolls stack" role="group" aria-label="Warnings" tabindex="0">
        <WarningList :runs="report.runs" />
        <NoticeBox v-for="note in notes" :key="note" :kind="note === MISFIT_NOTE ? 'warning' : 'info'">{{
          note
        }}</NoticeBox>
      </div>
    </div>
  </section>
</template>

<style scoped>
.drawer {
  border-top: 1px solid var(--border);
  background: var(--surface);
}
.bar {
  height: 34px;
  padding: 0 12px;
  font-size: 12px;
}
.about {
  margin-top: -6px;
  padding: 0 12px 2px;
}
.progress {
  width: 180px;
}
.warnings {
  color: var(--warning);
}
.body {
  display: flex;
  gap: 16px;
  height: clamp(146px, 18vh, 220px);
  padding: 0 12px 6px;
}
.tall {
  height: clamp(170px, 25vh, 280px);
}
.scrolls {
  overflow: auto;
}
.messages {
  flex: none;
  gap: 6px;
  width: 36%;
}
</style>
