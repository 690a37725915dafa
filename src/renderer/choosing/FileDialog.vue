<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue'
import type { Entry } from '../../contract/api/files'
import AppButton from '../controls/AppButton.vue'
import AppIcon from '../controls/AppIcon.vue'
import CheckField from '../controls/CheckField.vue'
import FormField from '../controls/FormField.vue'
import ModalDialog from '../controls/ModalDialog.vue'
import NoticeBox from '../controls/NoticeBox.vue'
import { ask } from '../shell/questions'
import { baseName, type OpenChoice } from './choose'
import { useFolderBrowser } from './folder-browser'

/** Stands in for the system's dialog in a browser, and shows the files of the machine that runs `deblur ui`. */
const { choice } = defineProps<{ choice: OpenChoice }>()
const MOST_SHOWN = 1000
const ACTIONS = { file: 'Open', folder: 'Choose folder', save: 'Save' }
const NAME_LABELS = { file: 'File name', folder: 'New subfolder', save: 'File name' }

const { listing, entries, showAll, job, visit } = useFolderBrowser(choice)
const folder = ref('')
const name = ref(choice.kind === 'save' ? baseName(choice.start ?? '') : '')
const upload = useTemplateRef('upload')
const ready = computed(() => listing.value && !job.busy && (choice.kind === 'folder' || name.value.trim() !== ''))
// What was typed before the first listing came stays.
watch(listing, (shown, last) => (last || !folder.value) && (folder.value = shown?.path ?? ''))

async function pick(entry: Entry): Promise<void> {
  if (entry.isFolder) await visit(entry.path)
  else if (choice.kind === 'file') choice.answer(entry.path)
  else name.value = entry.name
}

async function accept(): Promise<void> {
  if (!ready.value || !listing.value) return
  const { path, separator, entries: all } = listing.value
  if (choice.kind === 'save' && /[/\\]/.test(name.value)) name.value = baseName(name.value)
  // Some file systems take names that differ only in case for the same file.
  const existing = all.find((entry) => entry.name.toLowerCase() === name.value.toLowerCase())
  if (choice.kind === 'save' && existing) {
    const text = `${existing.name} already exists in this folder.`
    if (!(await ask({ title: 'Replace the file?', text, answers: { replace: 'Replace' } }))) return
  }
  choice.answer(name.value ? path + (path.endsWith(separator) ? '' : separator) + name.value : path)
}

function uploaded(): void {
  const file = upload.value?.files?.[0]
  if (file) choice.answer({ file, name: file.name })
}
</script>

<template>
  <ModalDialog :title="choice.title" :width="640" @close="choice.answer(null)">
    <div class="row">
      <AppButton icon="up" label="Parent folder" :disabled="!listing?.parent" @click="visit(listing!.parent!)" />
      <input v-model="folder" type="text" aria-label="Folder" @change="visit(folder || undefined)" />
    </div>
    <NoticeBox v-if="job.error" kind="error">{{ job.error }}</NoticeBox>
    <ul class="card" aria-label="Contents">
      <li v-for="entry in entries.slice(0, MOST_SHOWN)" :key="entry.path">
        <button class="row" @click="pick(entry)">
          <AppIcon :name="entry.isFolder ? 'folder' : 'file'" />
          <span class="ellipsis">{{ entry.name }}</span>
        </button>
      </li>
      <li v-if="entries.length > MOST_SHOWN" class="hint">
        {{ entries.length - MOST_SHOWN }} more; type the name below.
      </li>
      <li v-else-if="entries.length === 0 && !job.busy" class="hint">
        {{ choice.kind === 'folder' ? 'No subfolders here.' : 'No such files here.' }}
      </li>
    </ul>
    <FormField v-slot="{ control }" :label="NAME_LABELS[choice.kind]">
      <input v-model="name" v-bind="control" type="text" autocomplete="off" @keydown.enter.prevent="accept" />
      <CheckField v-if="choice.filters" v-model="showAll" class="all" label="All files" />
    </FormField>
    <template #actions>
      <template v-if="choice.offerLocal">
        <AppButton v-if="choice.kind === 'save'" icon="save" :disabled="!name" @click="choice.answer({ name })">
          Download instead
        </AppButton>
        <AppButton v-else icon="up" @click="upload?.click()">Upload from this computer…</AppButton>
        <input ref="upload" type="file" hidden @change="uploaded" />
      </template>
      <span class="grow" />
      <AppButton @click="choice.answer(null)">Cancel</AppButton>
      <AppButton kind="primary" :disabled="!ready" @click="accept">{{ ACTIONS[choice.kind] }}</AppButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
ul {
  height: min(320px, 45vh);
  margin: 0;
  padding: 4px;
  overflow: auto;
  list-style: none;
}
li button,
li.hint {
  width: 100%;
  padding: 5px 8px;
  border: 0;
  border-radius: var(--radius);
  background: none;
}
li button:hover {
  background: var(--surface-hover);
}
li svg {
  color: var(--accent);
}
.all {
  flex: none;
}
</style>
