<script setup lang="ts">
import AppIcon from './AppIcon.vue'

/** A titled group in a sidebar. A `folded` one starts closed, with `summary` saying what is inside; `about` explains an open one. */
defineProps<{ title: string; folded?: boolean; summary?: string; about?: string }>()
</script>

<template>
  <details v-if="folded" class="section">
    <summary class="row">
      <h2>{{ title }}</h2>
      <span class="hint grow ellipsis">{{ summary }}</span>
      <AppIcon name="chevron" :size="14" />
    </summary>
    <div class="stack"><slot /></div>
  </details>
  <section v-else class="section stack">
    <div>
      <div class="row">
        <h2 class="grow">{{ title }}</h2>
        <slot name="actions" />
      </div>
      <p v-if="about" class="hint">{{ about }}</p>
    </div>
    <slot />
  </section>
</template>

<style scoped>
.section {
  padding: var(--section-padding) 16px;
  border-bottom: 1px solid var(--border);
}
summary {
  margin: calc(-1 * var(--section-padding)) -16px;
  padding: var(--section-padding) 16px;
  outline-offset: -2px;
}
summary::-webkit-details-marker {
  display: none;
}
summary .hint {
  text-align: right;
}
[open] > summary {
  margin-bottom: 0;
}
[open] > summary svg {
  transform: rotate(90deg);
}
</style>
