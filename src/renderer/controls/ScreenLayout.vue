<script setup lang="ts">
/** A sidebar that scrolls, with its main action fixed under it, beside the screen's content. */
defineProps<{ label: string }>()
</script>

<template>
  <div class="screen">
    <section class="sidebar" :aria-label="label">
      <div class="sections"><slot name="sidebar" /></div>
      <div v-if="$slots.footer" class="footer stack"><slot name="footer" /></div>
    </section>
    <div class="content"><slot /></div>
  </div>
</template>

<style scoped>
.screen {
  display: grid;
  grid-template: minmax(0, 1fr) / var(--sidebar-width) minmax(0, 1fr);
  height: 100%;
}
.sidebar,
.content {
  position: relative;
  display: flex;
  flex-direction: column;
}
.sidebar {
  border-right: 1px solid var(--border);
  background: var(--surface);
}
.sections {
  position: relative;
  flex: 1;
  overflow: hidden auto;
}
.footer {
  --control-height: 34px;
  position: relative;
  margin-top: -1px;
  padding: 12px 16px;
  border-top: 1px solid var(--border);
}
</style>
