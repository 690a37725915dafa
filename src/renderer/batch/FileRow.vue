<script setup lang="ts">
import { computed } from 'vue'
import { baseName } from '../choosing/choose'
import AppIcon from '../controls/AppIcon.vue'
import ProgressBar from '../controls/ProgressBar.vue'
import FileThumbnail from '../viewer/FileThumbnail.vue'
import { pathIn } from './form'
import { lookOf } from './looks'
import type { Row } from './run'

const { row } = defineProps<{ row: Row; folder: string; compact: boolean }>()

const look = computed(() => row.result && lookOf(row.result))
const detail = computed(() => {
  const { result, output } = row
  if (result?.error) return result.error
  if (output === null) return 'Cannot be restored'
  const renamed = output === row.input ? [] : [`→ ${baseName(output)}`]
  return [...renamed, ...(result?.notes ?? [])].join(' · ')
})
</script>

<template>
  <div class="file row" title="Click to compare">
    <FileThumbnail :path="pathIn(folder, row.input)" />
    <div class="grow">
      <div class="name ellipsis" :title="row.input">{{ row.input }}</div>
      <div class="hint ellipsis" :class="{ danger: row.result?.error }" :title="detail">{{ detail }}</div>
    </div>
    <span v-if="look" class="status row" :class="look.tone">
      <span :class="{ 'visually-hidden': compact }">{{ look.label }}</span>
      <AppIcon :name="look.icon" />
    </span>
    <ProgressBar
      v-else-if="row.fraction !== undefined"
      :style="{ width: compact ? '48px' : '120px' }"
      label="Restoring"
      :fraction="row.fraction || undefined"
    />
  </div>
</template>

<style scoped>
.file {
  gap: 12px;
  padding: 0 16px;
}
.name {
  font-weight: 500;
}
.status {
  flex: none;
  gap: 6px;
  color: var(--text-muted);
  font-size: 12px;
}
.warning {
  color: var(--warning);
}
.success {
  color: var(--success);
}
.danger {
  color: var(--danger);
}
</style>
