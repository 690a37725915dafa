<script setup lang="ts">
import AppButton from '../controls/AppButton.vue'
import EmptyState from '../controls/EmptyState.vue'
import ProgressBar from '../controls/ProgressBar.vue'
import { estimateInHand } from '../restore/blur'
import { detecting, detectProgress } from '../restore/detection'
import { detect } from '../restore/running'
import { settings as photo } from '../restore/settings'
import { setSimulated } from './study'
</script>

<!-- The methods need a kernel, and the picture has none yet. -->
<template>
  <EmptyState icon="chart" :title="detecting.busy ? 'Finding the blur…' : 'The methods need a blur to undo'">
    <template v-if="detecting.busy">The methods start as soon as it is found.</template>
    <template v-else>{{ detecting.error || estimateInHand?.message }}</template>
    A sharp picture can be blurred first, which also scores each method against the original. Or choose a kernel on the
    left.
    <ProgressBar
      v-if="detecting.busy"
      class="progress"
      label="Finding the blur"
      :fraction="detectProgress || undefined"
    />
    <template #actions>
      <AppButton kind="primary" @click="setSimulated(true)">Blur it first</AppButton>
      <AppButton v-if="!detecting.busy && !estimateInHand && !photo.simulate" icon="detect" @click="detect()">
        Find its blur
      </AppButton>
    </template>
  </EmptyState>
</template>

<style scoped>
.progress {
  margin-top: 10px;
}
</style>
