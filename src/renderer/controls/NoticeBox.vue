<script setup lang="ts">
import AppIcon from './AppIcon.vue'

export type NoticeKind = 'info' | 'success' | 'warning' | 'error'
/** A `banner` runs from edge to edge. */
const { kind = 'info' } = defineProps<{ kind?: NoticeKind; banner?: boolean }>()
</script>

<template>
  <div class="notice" :class="[kind, { banner }]" :role="kind === 'error' ? 'alert' : 'status'">
    <AppIcon :name="kind === 'success' ? 'check' : kind" />
    <div class="grow"><slot /></div>
    <slot name="actions" />
  </div>
</template>

<style scoped>
.notice {
  display: flex;
  align-items: flex-start;
  gap: 8px;
  padding: 8px 10px;
  border-radius: var(--radius);
  background: var(--fill, var(--accent-soft));
  font-size: 12px;
  overflow-wrap: anywhere;
}
svg {
  margin-top: 1px;
  color: var(--mark, var(--accent));
}
.banner {
  align-items: center;
  min-height: 34px;
  padding: 4px 12px;
  border-radius: 0;
}
.success {
  --fill: var(--success-soft);
  --mark: var(--success);
}
.warning {
  --fill: var(--warning-soft);
  --mark: var(--warning);
}
.error {
  --fill: var(--danger-soft);
  --mark: var(--danger);
}
</style>
