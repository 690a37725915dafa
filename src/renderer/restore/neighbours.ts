import { computed, shallowRef, watch } from 'vue'
import { IMAGE_EXTENSIONS } from '../../contract/formats'
import { api } from '../api'
import { Job } from '../api/job'
import { folderOf, hasExtension } from '../choosing/choose'
import { isSample, opened, visit } from './document'
import { openPath } from './opening'
import { lastSaved } from './saving'

const listing = new Job()
/** The pictures in the open one's folder. */
export const paths = shallowRef<string[]>([])
/** The last that was asked for. It runs ahead of the open one while a key is held, and past a file that cannot be read. */
const wanted = shallowRef('')

/** Undefined for a picture that lies in no folder of the user's. */
export const ownPath = computed(() => (!isSample() && opened.value?.path) || undefined)

watch([visit, lastSaved], async () => {
  const path = ownPath.value
  listing.reset()
  if (!path || !paths.value.includes(path)) paths.value = path ? [path] : []
  wanted.value = path ?? ''
  const listed = path && (await listing.run(() => api.listFolder({ path: folderOf(path) })))
  if (!listed) return
  const isPicture = (name: string): boolean => name === opened.value?.name || hasExtension(name, IMAGE_EXTENSIONS)
  const others = listed.entries.filter(({ name, isFolder }) => !isFolder && isPicture(name)).map((entry) => entry.path)
  // A hidden file is in no listing.
  paths.value = others.includes(path) ? others : [path, ...others]
})

export async function openInFolder(path: string): Promise<void> {
  const from = wanted.value
  wanted.value = path
  if (path === ownPath.value && from === path) return
  if (!(await openPath(path))) wanted.value = from
}

export async function openNeighbour(by: -1 | 1): Promise<void> {
  const { length } = paths.value
  if (ownPath.value && length > 1)
    await openInFolder(paths.value[(paths.value.indexOf(wanted.value) + by + length) % length])
}
