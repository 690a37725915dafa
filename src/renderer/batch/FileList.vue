<script setup lang="ts">
import { computed, onActivated, onMounted, onUnmounted, ref, useId, useTemplateRef } from 'vue'
import FileRow from './FileRow.vue'
import type { Row } from './run'

/** Only the rows in view exist in the page. */
const { rows } = defineProps<{ rows: Row[]; folder: string }>()
const opened = defineModel<string>()

const ROW_HEIGHT = 56
const SPARE_ROWS = 3

const id = useId()
const list = useTemplateRef('list')
const scrolled = ref(0)
const height = ref(0)

const shown = computed(() => {
  const first = Math.max(0, Math.floor(scrolled.value / ROW_HEIGHT) - SPARE_ROWS)
  const end = Math.ceil((scrolled.value + height.value) / ROW_HEIGHT) + SPARE_ROWS
  return rows.slice(first, end).map((row, offset) => ({ row, index: first + offset }))
})
const openedInView = computed(() => shown.value.find(({ row }) => row.input === opened.value))

const observer = new ResizeObserver(([{ contentRect }]) => (height.value = contentRect.height))
onMounted(() => observer.observe(list.value!))
onUnmounted(() => observer.disconnect())
// A screen that is put away loses its scroll position.
onActivated(() => list.value?.scrollTo({ top: scrolled.value }))

function onKey(event: KeyboardEvent): void {
  const current = rows.findIndex(({ input }) => input === opened.value)
  const page = Math.floor(height.value / ROW_HEIGHT)
  const moves: Record<string, number> = {
    ArrowDown: current + 1,
    ArrowUp: current - 1,
    PageDown: current + page,
    PageUp: current - page,
    Home: 0,
    End: rows.length - 1,
    Enter: current,
  }
  if (!(event.key in moves) || event.ctrlKey || event.metaKey || rows.length === 0) return
  event.preventDefault()
  const index = Math.min(rows.length - 1, Math.max(0, moves[event.key]))
  opened.value = rows[index].input
  const top = index * ROW_HEIGHT
  list.value!.scrollTop = Math.min(top, Math.max(scrolled.value, top + ROW_HEIGHT - height.value))
}

defineExpose({ focus: () => list.value?.focus() })
</script>

<template>
  <div
    ref="list"
    class="list"
    role="listbox"
    aria-label="Files"
    tabindex="0"
    :aria-activedescendant="openedInView && `${id}-${openedInView.index}`"
    @scroll.passive="scrolled = list!.scrollTop"
    @keydown="onKey"
  >
    <div :style="{ height: `${rows.length * ROW_HEIGHT}px` }" role="presentation">
      <FileRow
        v-for="{ row, index } in shown"
        :id="`${id}-${index}`"
        :key="row.input"
        class="option"
        role="option"
        :aria-selected="row.input === opened"
        :aria-posinset="index + 1"
        :aria-setsize="rows.length"
        :style="{ top: `${index * ROW_HEIGHT}px`, height: `${ROW_HEIGHT}px` }"
        :row
        :folder
        :compact="opened !== undefined"
        @click="opened = row.input"
      />
    </div>
  </div>
</template>

<style scoped>
.list {
  position: relative;
  overflow: hidden auto;
  background: var(--surface);
  outline-offset: -2px;
}
.option {
  position: absolute;
  width: 100%;
  border-bottom: 1px solid var(--border);
  cursor: pointer;
}
.option:hover {
  background: var(--surface-raised);
}
.option[aria-selected='true'] {
  box-shadow: inset 3px 0 var(--accent);
  background: var(--accent-soft);
}
</style>
