<script setup lang="ts">
import { computed } from 'vue'
import { METHOD_NAMES } from '../../contract/methods'
import type { Run } from '../../contract/report'
import NoticeBox from '../controls/NoticeBox.vue'
import { gravestOf } from './gravest'

/** Each run's gravest warning, a divergence first. One that several methods share is shown once. */
const { runs } = defineProps<{ runs: Pick<Run, 'method' | 'warnings'>[] }>()

const entries = computed(() => {
  const byMessage = new Map<string, { message: string; diverged: boolean; methods: string[] }>()
  for (const { method, warnings } of runs) {
    const { kind, message } = gravestOf({ warnings }) ?? {}
    if (!message) continue
    if (!byMessage.has(message)) byMessage.set(message, { message, diverged: kind === 'diverged', methods: [] })
    byMessage.get(message)!.methods.push(METHOD_NAMES[method])
  }
  return [...byMessage.values()].sort((a, b) => Number(b.diverged) - Number(a.diverged))
})
</script>

<template>
  <NoticeBox v-for="{ message, diverged, methods } in entries" :key="message" :kind="diverged ? 'error' : 'warning'">
    <strong v-if="runs.length > 1">{{ methods.length === runs.length ? 'All methods' : methods.join(', ') }}: </strong>
    {{ message }}
  </NoticeBox>
</template>
