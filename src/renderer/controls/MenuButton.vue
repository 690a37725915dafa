<script setup lang="ts">
import { nextTick, ref, useTemplateRef } from 'vue'
import AppButton from './AppButton.vue'
import AppIcon from './AppIcon.vue'
import type { IconName } from './icons'

export interface MenuItem {
  label: string
  shortcut?: string
  /** Set on each of a group of alternatives. */
  checked?: boolean
  act(): unknown
}

/** A rule is drawn between groups. */
defineProps<{ icon: IconName; label: string; groups: MenuItem[][] }>()
const root = useTemplateRef('root')
const isOpen = ref(false)

function moveFocus(step: number): void {
  const items = [...root.value!.querySelectorAll<HTMLElement>('[role^=menuitem]')]
  items.at((items.indexOf(document.activeElement as HTMLElement) + step) % items.length)?.focus()
}

async function toggle(): Promise<void> {
  isOpen.value = !isOpen.value
  await nextTick()
  if (isOpen.value) moveFocus(1)
}

function close(): void {
  root.value?.querySelector('button')?.focus()
  isOpen.value = false
}

function choose(item: MenuItem): unknown {
  close()
  return item.act()
}

function onFocusOut(event: FocusEvent): void {
  if (!root.value?.contains(event.relatedTarget as Node)) isOpen.value = false
}
</script>

<template>
  <div ref="root" class="anchor" @focusout="onFocusOut">
    <AppButton kind="quiet" :icon :label aria-haspopup="menu" :aria-expanded="isOpen" @click="toggle" />
    <div
      v-if="isOpen"
      class="menu card"
      role="menu"
      :aria-label="label"
      @mousedown.prevent
      @keydown.down.prevent="moveFocus(1)"
      @keydown.up.prevent="moveFocus(-1)"
      @keydown.esc.stop="close"
    >
      <div v-for="(group, index) in groups.filter((items) => items.length > 0)" :key="index" role="group">
        <button
          v-for="(item, position) in group"
          :key="position"
          class="row"
          tabindex="-1"
          :role="item.checked === undefined ? 'menuitem' : 'menuitemradio'"
          :aria-checked="item.checked"
          @click="choose(item)"
        >
          <span class="grow ellipsis">{{ item.label }}</span>
          <span v-if="item.shortcut" class="hint">{{ item.shortcut }}</span>
          <AppIcon v-if="item.checked" name="check" />
        </button>
      </div>
    </div>
  </div>
</template>

<style scoped>
.anchor {
  position: relative;
  display: flex;
}
.menu {
  position: absolute;
  z-index: 30;
  top: calc(100% + 4px);
  right: 0;
  width: 270px;
  max-height: calc(100vh - 60px);
  overflow: auto;
  box-shadow: var(--shadow);
}
[role='group'] {
  padding: 4px;
}
[role='group'] + [role='group'] {
  border-top: 1px solid var(--border);
}
.menu button {
  width: 100%;
  padding: 5px 10px;
  border: 0;
  border-radius: var(--radius);
  outline-offset: -2px;
  background: none;
  text-align: left;
}
.menu button:hover {
  background: var(--surface-hover);
}
</style>
