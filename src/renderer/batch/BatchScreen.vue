<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue'
import { READABLE_NAMES } from '../../contract/formats'
import { choosePath } from '../choosing/choose'
import AppButton from '../controls/AppButton.vue'
import EmptyState from '../controls/EmptyState.vue'
import ScreenLayout from '../controls/ScreenLayout.vue'
import SegmentedControl from '../controls/SegmentedControl.vue'
import { useCommands } from '../shell/commands'
import { copyCommand } from './actions'
import BatchSidebar from './BatchSidebar.vue'
import BatchStatus from './BatchStatus.vue'
import FileDetail from './FileDetail.vue'
import FileList from './FileList.vue'
import { batchSettings, form } from './form'
import { GROUPS, lookOf, type Group } from './looks'
import { cancel, listing, opened, passedOver, rows, running, start, type Row } from './run'

const list = useTemplateRef('list')
const filter = ref<'all' | Group>('all')
const rowsIn = (group: Group): Row[] => rows.value.filter(({ result }) => result && lookOf(result).group === group)
const filters = computed(() => {
  const counts = (Object.keys(GROUPS) as Group[]).map((group) => [group, rowsIn(group).length] as const)
  const labels = counts.flatMap(([group, count]) => (count > 0 ? [[group, `${GROUPS[group]} (${count})`]] : []))
  return { all: 'All', ...Object.fromEntries(labels) } as Partial<Record<'all' | Group, string>>
})
watch(filters, (offered) => offered[filter.value] || (filter.value = 'all'))

// A copy each time, since the rows change in place.
const shown = computed(() => (filter.value === 'all' ? [...rows.value] : rowsIn(filter.value)))
const openedRow = computed(() => rows.value.find(({ input }) => input === opened.value))
const hasSubfolders = computed(() => !form.recursive && passedOver.value.some(({ reason }) => reason === 'subfolder'))

async function chooseFolder(): Promise<void> {
  const path = await choosePath({ kind: 'folder', title: 'Folder of images' })
  if (path) Object.assign(form, { input: path, only: undefined })
}

function closeDetail(): void {
  opened.value = undefined
  list.value?.focus()
}

useCommands({ run: start, copyCommand, cancel: () => (running.busy ? cancel() : closeDetail()) })
</script>

<template>
  <ScreenLayout label="Batch settings">
    <template #sidebar><BatchSidebar :disabled="running.busy" /></template>
    <template #footer>
      <p v-if="!batchSettings" class="hint" role="status">Choose a settings file.</p>
      <AppButton
        :kind="running.busy ? undefined : 'primary'"
        :icon="running.busy ? 'stop' : 'play'"
        :disabled="!running.busy && (rows.length === 0 || !batchSettings)"
        @click="running.busy ? cancel() : start()"
      >
        {{ running.busy ? 'Cancel' : 'Start' }}
      </AppButton>
    </template>

    <EmptyState v-if="!form.input" icon="batch" title="Restore a whole folder">
      Choose one, or drop it or several pictures here. The results go to a folder of their own, and your originals are
      never changed. You can stop at any time and go on later.
      <template #actions>
        <AppButton kind="primary" icon="folder" @click="chooseFolder">Choose a folder…</AppButton>
      </template>
    </EmptyState>
    <EmptyState v-else-if="listing.busy" icon="folder" title="Looking for images…" role="status" />
    <EmptyState v-else-if="listing.error" icon="error" title="These folders cannot be used" role="alert">
      {{ listing.error }}
    </EmptyState>
    <EmptyState v-else-if="rows.length === 0" icon="folder" title="No images in this folder">
      None of its files is {{ READABLE_NAMES }}.
      <template #actions>
        <AppButton v-if="hasSubfolders" kind="primary" @click="form.recursive = true">Include subfolders</AppButton>
        <AppButton icon="folder" @click="chooseFolder">Choose another folder…</AppButton>
      </template>
    </EmptyState>
    <template v-else>
      <BatchStatus>
        <SegmentedControl
          v-if="Object.keys(filters).length > 1"
          v-model="filter"
          label="Files to show"
          :options="filters"
        />
      </BatchStatus>
      <div class="files" :class="{ narrow: openedRow }">
        <FileList ref="list" v-model="opened" :rows="shown" :folder="form.input" />
        <FileDetail v-if="openedRow" :row="openedRow" @close="closeDetail" />
      </div>
    </template>
  </ScreenLayout>
</template>

<style scoped>
.files {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  min-height: 0;
}
.narrow {
  grid-template-columns: clamp(220px, 28%, 380px) minmax(0, 1fr);
}
</style>
