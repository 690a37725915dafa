<script setup lang="ts">
import AppIcon from './AppIcon.vue'
import type { IconName } from './icons'

defineProps<{
  kind?: 'primary' | 'quiet'
  icon?: IconName
  /** The name of a button that shows only an icon. */
  label?: string
  small?: boolean
}>()
</script>

<template>
  <button type="button" :class="[kind, { small, square: !$slots.default }]" :aria-label="label" :title="label">
    <AppIcon v-if="icon" :name="icon" />
    <slot />
  </button>
</template>

<style scoped>
button {
  --height: var(--control-height);
  display: inline-flex;
  align-items: center;
  justify-content: center;
  gap: 6px;
  height: var(--height);
  padding: 0 12px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface-raised);
  white-space: nowrap;
}
.small {
  --height: 24px;
  padding: 0 7px;
  font-size: 12px;
}
.square {
  flex: none;
  width: var(--height);
  padding: 0;
}
.quiet {
  border-color: transparent;
  background: none;
}
button:hover:enabled {
  background: var(--surface-hover);
}
button[aria-pressed='true']:enabled {
  border-color: var(--accent);
  background: var(--accent-soft);
}
.primary,
.primary:hover:enabled {
  border-color: transparent;
  background: var(--accent);
  color: var(--on-accent);
  font-weight: 600;
}
.primary:hover:enabled {
  filter: brightness(1.08);
}
button:disabled {
  opacity: 0.45;
}
</style>
