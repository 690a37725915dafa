<script setup lang="ts">
import { computed } from 'vue'
import type { FileStatus } from '../../contract/batch'
import { baseName } from '../choosing/choose'
import AppIcon from '../controls/AppIcon.vue'
import type { IconName } from '../controls/icons'
import ProgressBar from '../controls/ProgressBar.vue'
import FileThumbnail from './FileThumbnail.vue'
import { pathIn } from './form'
import type { Row } from './run'

const { row } = defineProps<{ row: Row; folder: string; compact: boolean }>()

const LOOKS: Record<FileStatus, { label: string; icon: IconName }> = {
  restored: { label: 'Restored', icon: 'check' },
  'up-to-date': { label: 'Up to date', icon: 'check' },
  failed: { label: 'Failed', icon: 'error' },
  unfinished: { label: 'Not done', icon: 'minus' },
}

const detail = computed(() => {
  const { result, output } = row
  if (result?.error) return result.error
  if (output === null) return 'Cannot be restored'
  const renamed = output === row.input ? [] : [`→ ${baseName(output)}`]
  return [...renamed, ...(result?.notes ?? [])].join(' · ')
})
</script>

<template>
  <div class="file row">
    <FileThumbnail :path="pathIn(folder, row.input)" />
    <div class="grow">
      <div class="name ellipsis" :title="row.input">{{ row.input }}</div>
      <div class="hint ellipsis" :class="{ failed: row.result?.error }" :title="detail">{{ detail }}</div>
    </div>
    <span v-if="row.result" class="status row" :class="row.result.status">
      <span :class="{ 'visually-hidden': compact }">{{ LOOKS[row.result.status].label }}</span>
      <AppIcon :name="LOOKS[row.result.status].icon" />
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
.restored {
  color: var(--success);
}
.failed {
  color: var(--danger);
}
</style>
