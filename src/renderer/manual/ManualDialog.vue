<script setup lang="ts">
import { h, nextTick, onMounted, shallowRef, useTemplateRef, type VNode } from 'vue'
import AppButton from '../controls/AppButton.vue'
import ModalDialog from '../controls/ModalDialog.vue'
import type { Place } from '../shell/places'
import { appInfo } from '../shell/preferences'
import { parseMarkdown, type Content } from './markdown'
import { PAGES } from './pages'

/** It opens at what is said of the place. */
const { place } = defineProps<{ place: Place }>()
defineEmits<{ close: [] }>()

const STARTS: Record<Place, string> = {
  photo: 'window.md',
  methods: 'window.md#methods',
  batch: 'window.md#a-folder',
  lab: 'lab.md',
}

const page = shallowRef(PAGES[0])
const article = useTemplateRef('article')

const pageOf = (target: string): (typeof PAGES)[number] | undefined =>
  target.startsWith('#') ? page.value : PAGES.find(({ file }) => file === target.split('#')[0])

async function follow(target: string): Promise<void> {
  page.value = pageOf(target) ?? page.value
  await nextTick()
  const headings = [...article.value!.querySelectorAll<HTMLElement>('[data-anchor]')]
  article.value!.scrollTop = headings.find(({ dataset }) => dataset.anchor === target.split('#')[1])?.offsetTop ?? 0
}
onMounted(() => follow(STARTS[place]))

function render(content: Content): VNode | string {
  if (typeof content === 'string') return content
  const { tag, id, target, children } = content
  if (target === undefined) return h(tag, { 'data-anchor': id }, children.map(render))
  // The window goes to no other page, so what lies outside the manual is only named.
  if (!pageOf(target)) return h('span', { title: target }, children.map(render))
  const onClick = (event: Event): Promise<void> => (event.preventDefault(), follow(target))
  return h('a', { href: '#', onClick }, children.map(render))
}

const PageText = (): VNode => h('div', { key: page.value.file }, parseMarkdown(page.value.source).map(render))
</script>

<template>
  <ModalDialog title="Manual" :width="1040" @close="$emit('close')">
    <div class="manual">
      <div class="contents" role="group" aria-label="Pages">
        <button
          v-for="{ file, title } in PAGES"
          :key="file"
          :aria-current="file === page.file || undefined"
          @click="follow(file)"
        >
          {{ title }}
        </button>
      </div>
      <article ref="article" tabindex="0" :aria-label="page.title"><PageText /></article>
    </div>
    <template #actions>
      <span class="hint grow">MFISTA Deblur {{ appInfo?.version }}</span>
      <AppButton kind="primary" @click="$emit('close')">Close</AppButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
.manual {
  display: grid;
  grid-template: minmax(0, 1fr) / 190px minmax(0, 1fr);
  gap: 20px;
  height: calc(100vh - 180px);
}
.contents,
article {
  position: relative;
  overflow: auto;
}
.contents button {
  width: 100%;
  padding: 5px 10px;
  border: 0;
  border-radius: var(--radius);
  outline-offset: -2px;
  background: none;
  text-align: left;
}
.contents button:hover {
  background: var(--surface-hover);
}
.contents button[aria-current] {
  background: var(--accent-soft);
  color: var(--accent);
}
article {
  padding-right: 12px;
  line-height: 1.55;
  overflow-wrap: normal;
}
article :deep(:is(p, ul, ol, table, pre)) {
  margin: 0 0 10px;
}
article :deep(h3) {
  margin-bottom: 10px;
  font-size: 20px;
}
article :deep(:is(h4, h5)) {
  margin: 18px 0 6px;
  font-size: 15px;
}
article :deep(:is(code, pre)) {
  padding: 1px 4px;
  border-radius: 4px;
  background: var(--surface-raised);
  font:
    12px/1.5 ui-monospace,
    Consolas,
    monospace;
}
article :deep(pre) {
  padding: 8px 10px;
  white-space: pre-wrap;
}
article :deep(td) {
  vertical-align: top;
}
article :deep(a) {
  color: var(--accent);
}
</style>
