<script setup lang="ts">
import { computed, onActivated, ref, useTemplateRef, watch } from 'vue'
import { baseName } from '../choosing/choose'
import AppButton from '../controls/AppButton.vue'
import { unsavedPaths } from '../restore/album'
import { openInFolder, openNeighbour, ownPath, paths } from '../restore/neighbours'
import FileThumbnail from '../viewer/FileThumbnail.vue'
import { useSize } from '../viewer/size'

/** The pictures of the open one's folder. Only those in view exist in the page. */
const FRAME_HEIGHT = 100

const list = useTemplateRef('list')
const size = useSize(list)
const scrolled = ref(0)
const position = computed(() => paths.value.indexOf(ownPath.value ?? ''))

const frames = computed(() => {
  const first = Math.max(0, Math.floor(scrolled.value / FRAME_HEIGHT) - 1)
  const end = Math.ceil((scrolled.value + size.value.height) / FRAME_HEIGHT) + 1
  return paths.value.slice(first, end).map((path, offset) => ({ path, top: (first + offset) * FRAME_HEIGHT }))
})

function reveal(): void {
  const top = position.value * FRAME_HEIGHT
  list.value?.scrollTo({ top: Math.min(top, Math.max(scrolled.value, top + FRAME_HEIGHT - size.value.height)) })
}
watch([position, size], reveal, { flush: 'post' })
// A screen that is put away loses its scroll position.
onActivated(reveal)
</script>

<template>
  <section class="strip" aria-label="Folder">
    <div class="toolbar row">
      <AppButton
        kind="quiet"
        small
        icon="back"
        label="Previous image"
        :disabled="paths.length < 2"
        @click="openNeighbour(-1)"
      />
      <span class="hint grow ellipsis" :title="`${position + 1} of ${paths.length}`"
        >{{ position + 1 }}/{{ paths.length }}</span
      >
      <AppButton
        kind="quiet"
        small
        icon="chevron"
        label="Next image"
        :disabled="paths.length < 2"
        @click="openNeighbour(1)"
      />
    </div>
    <div ref="list" class="list" @scroll.passive="scrolled = list!.scrollTop">
      <div :style="{ height: `${paths.length * FRAME_HEIGHT}px` }">
        <button
          v-for="{ path, top } in frames"
          :key="path"
          class="frame"
          :style="{ top: `${top}px`, height: `${FRAME_HEIGHT}px` }"
          :title="baseName(path)"
          :aria-current="path === ownPath || undefined"
          @click="openInFolder(path)"
        >
          <FileThumbnail :path />
          <span class="hint ellipsis">{{ baseName(path) }}</span>
          <span
            v-if="unsavedPaths.includes(path)"
            class="unsaved"
            role="img"
            aria-label="edited, not saved"
            title="Edited, not saved"
          />
        </button>
      </div>
    </div>
  </section>
</template>

<style scoped>
.strip {
  --thumbnail: 72px;
  display: flex;
  flex: none;
  flex-direction: column;
  width: 108px;
  border-left: 1px solid var(--border);
  background: var(--surface);
}
.toolbar {
  gap: 0;
  padding: 0 2px;
  text-align: center;
}
.list {
  position: relative;
  flex: 1;
  overflow: hidden auto;
}
.frame {
  position: absolute;
  display: flex;
  flex-direction: column;
  align-items: center;
  width: 100%;
  padding: 6px 4px 0;
  border: 0;
  outline-offset: -2px;
  background: none;
}
.frame:hover {
  background: var(--surface-raised);
}
.frame[aria-current] {
  box-shadow: inset 3px 0 var(--accent);
  background: var(--accent-soft);
}
.frame .hint {
  max-width: 100%;
  font-size: 11px;
}
.unsaved {
  position: absolute;
  top: 3px;
  left: calc(50% + 28px);
  width: 12px;
  height: 12px;
  border: 2px solid var(--surface);
  border-radius: 50%;
  background: var(--accent);
}
</style>
