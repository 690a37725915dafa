import { computed, ref, shallowRef, type ComputedRef, type Ref } from 'vue'
import type { Choice, Entry, Listing } from '../../contract/api/files'
import { api } from '../api'
import { Job } from '../api/job'
import { appInfo } from '../shell/preferences'
import { folderOf, hasExtension } from './choose'

export interface FolderBrowser {
  listing: Ref<Listing | undefined>
  /** The folders, and the files that the choice is about. */
  entries: ComputedRef<Entry[]>
  showAll: Ref<boolean>
  job: Job
  visit(path?: string): Promise<void>
}

let lastFolder: string | undefined

export function useFolderBrowser({ kind, start, filters }: Choice): FolderBrowser {
  const listing = shallowRef<Listing>()
  const showAll = ref(false)
  const job = new Job()
  const extensions = filters?.flatMap((filter) => filter.extensions)

  function isWanted({ name, isFolder }: Entry): boolean {
    if (isFolder || kind === 'folder') return isFolder
    return showAll.value || !extensions || hasExtension(name, extensions)
  }

  async function visit(path = appInfo.value?.picturesFolder): Promise<void> {
    listing.value = (await job.run(() => api.listFolder({ path }))) ?? listing.value
    lastFolder = listing.value?.path
  }

  // The proposed folder may not exist yet.
  void visit((kind === 'save' ? folderOf(start ?? '') : start) || lastFolder).then(() =>
    listing.value || job.busy ? undefined : visit(),
  )
  return { listing, entries: computed(() => listing.value?.entries.filter(isWanted) ?? []), showAll, job, visit }
}
