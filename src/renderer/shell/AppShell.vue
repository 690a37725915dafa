<script setup lang="ts">
import { defineAsyncComponent, ref } from 'vue'
import BatchScreen from '../batch/BatchScreen.vue'
import AppIcon from '../controls/AppIcon.vue'
import FileDialog from '../choosing/FileDialog.vue'
import { openChoice } from '../choosing/choose'
import LabScreen from '../lab/LabScreen.vue'
import MethodsScreen from '../methods/MethodsScreen.vue'
import { openChosen } from '../restore/opening'
import PhotoScreen from '../photo/PhotoScreen.vue'
import { useCommands } from './commands'
import DropHint from './DropHint.vue'
import HeaderMenus from './HeaderMenus.vue'
import OpeningNotice from './OpeningNotice.vue'
import { place } from './places'
import { recent } from './preferences'
import QuestionDialog from './QuestionDialog.vue'
import ShortcutsDialog from './ShortcutsDialog.vue'
import { news } from './toasts'
import TroubleList from './TroubleList.vue'

const PLACES = {
  photo: { label: 'Photo', icon: 'image', screen: PhotoScreen },
  methods: { label: 'Methods', icon: 'chart', screen: MethodsScreen },
  batch: { label: 'Batch', icon: 'batch', screen: BatchScreen },
  lab: { label: 'Lab', icon: 'lab', screen: LabScreen },
} as const

const ManualDialog = defineAsyncComponent(() => import('../manual/ManualDialog.vue'))

const showShortcuts = ref(false)
const showManual = ref(false)

useCommands({
  open: openChosen,
  clearRecent: () => (recent.value = []),
  help: () => (showManual.value = true),
  shortcuts: () => (showShortcuts.value = true),
  showPhoto: () => (place.value = 'photo'),
  showMethods: () => (place.value = 'methods'),
  showBatch: () => (place.value = 'batch'),
  showLab: () => (place.value = 'lab'),
})
</script>

<template>
  <div class="shell">
    <header class="row">
      <h1 class="row"><img src="./logo.svg" alt="" width="22" height="22" /> MFISTA Deblur</h1>
      <nav class="row" aria-label="Places">
        <button
          v-for="({ label, icon }, name) in PLACES"
          :key="name"
          class="row"
          :aria-current="place === name ? 'page' : undefined"
          @click="place = name"
        >
          <AppIcon :name="icon" /> {{ label }}
        </button>
      </nav>
      <div class="news grow row" role="status">
        <template v-if="news">
          <AppIcon :name="news.kind === 'success' ? 'check' : 'info'" :class="news.kind" />
          <span class="ellipsis" :title="news.text">{{ news.text }}</span>
        </template>
      </div>
      <HeaderMenus />
    </header>
    <main>
      <KeepAlive><component :is="PLACES[place].screen" /></KeepAlive>
      <OpeningNotice />
      <TroubleList />
      <DropHint />
    </main>
    <FileDialog v-if="openChoice" :choice="openChoice" />
    <ShortcutsDialog v-if="showShortcuts" @close="showShortcuts = false" />
    <ManualDialog v-if="showManual" :place @close="showManual = false" />
    <QuestionDialog />
  </div>
</template>

<style scoped>
.shell {
  display: grid;
  grid-template: 44px minmax(0, 1fr) / minmax(0, 1fr);
  height: 100%;
}
header {
  gap: 0;
  padding-right: 10px;
  border-bottom: 1px solid var(--border);
  background: var(--surface);
}
h1 {
  width: var(--sidebar-width);
  padding-left: 16px;
  font-size: 14px;
}
main {
  position: relative;
}
.news {
  justify-content: flex-end;
  gap: 6px;
  padding: 0 12px;
}
.success {
  color: var(--success);
}
nav {
  align-self: stretch;
  gap: 0;
}
nav button {
  height: 100%;
  padding: 0 16px;
  border: 0;
  background: none;
  color: var(--text-muted);
  outline-offset: -3px;
}
nav button:hover {
  color: var(--text);
}
nav button[aria-current] {
  box-shadow: inset 0 -2px var(--accent);
  color: var(--accent);
}
</style>
