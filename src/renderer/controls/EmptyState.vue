<script setup lang="ts">
import AppIcon from './AppIcon.vue'
import type { IconName } from './icons'

defineProps<{ icon: IconName; title: string }>()
</script>

<template>
  <div class="empty stack">
    <AppIcon :name="icon" :size="44" />
    <h2>{{ title }}</h2>
    <p v-if="$slots.default"><slot /></p>
    <div v-if="$slots.actions" class="row"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.empty {
  align-items: center;
  max-width: 480px;
  margin: auto;
  padding: 24px;
  text-align: center;
}
svg {
  color: var(--accent);
  stroke-width: 1.2;
}
h2 {
  font-size: 17px;
}
p {
  color: var(--text-muted);
}
</style>
