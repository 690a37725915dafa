import { computed, shallowRef, watch } from 'vue'
import { IMAGE_EXTENSIONS } from '../../contract/formats'
import { api } from '../api'
import { Job } from '../api/job'
import { folderOf, hasExtension } from '../choosing/choose'
import { isSample, opened, visit } from './document'
import { openPath } from './opening'

const listing = new Job()
/** The pictures in the open one's folder. */
const paths = shallowRef<string[]>([])
/** The last that was asked for. It runs ahead of the open one while a key is held, and past a file that cannot be read. */
const index = shallowRef(-1)

watch(visit, async () => {
  const path = isSample() ? null : opened.value?.path
  listing.reset()
  if (!path || !paths.value.includes(path)) paths.value = []
  index.value = paths.value.indexOf(path ?? '')
  const listed = path && (await listing.run(() => api.listFolder({ path: folderOf(path) })))
  if (!listed) return
  const current = paths.value[index.value] ?? path
  const isPicture = (name: string): boolean => name === opened.value?.name || hasExtension(name, IMAGE_EXTENSIONS)
  paths.value = listed.entries.filter(({ name, isFolder }) => !isFolder && isPicture(name)).map((entry) => entry.path)
  index.value = paths.value.indexOf(current)
})

/** Where the open picture stands among them, counted from 1; undefined if it is alone. */
export const standing = computed(() => {
  const position = paths.value.indexOf(opened.value?.path ?? '') + 1
  return position > 0 && paths.value.length > 1 ? { position, count: paths.value.length } : undefined
})

export async function openNeighbour(by: -1 | 1): Promise<void> {
  if (!standing.value) return
  const from = index.value
  index.value = (from + by + paths.value.length) % paths.value.length
  if (!(await openPath(paths.value[index.value]))) index.value = from
}
