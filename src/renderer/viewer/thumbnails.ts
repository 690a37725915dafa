import { ref } from 'vue'
import type { Tile } from '../../contract/api/images'
import { api } from '../api'

const MOST_KEPT = 400

/** Oldest first. Null stands for a file that has no picture. */
const kept = new Map<string, Tile | null>()
let queue: Promise<unknown> = Promise.resolve()

async function load(path: string, signal: AbortSignal): Promise<Tile | null> {
  if (signal.aborted) return null
  const tile = kept.get(path) ?? (await api.batchThumbnail({ path }).catch(() => null))
  kept.set(path, tile)
  if (kept.size > MOST_KEPT) kept.delete(kept.keys().next().value!)
  return tile
}

/** One at a time, so that rows which have scrolled away cost nothing. */
export async function thumbnailOf(path: string, signal: AbortSignal): Promise<Tile | null> {
  if (kept.has(path)) return kept.get(path) ?? null
  const tile = queue.then(() => load(path, signal))
  queue = tile
  return tile
}

/** Counts the times that thumbnails were forgotten. */
export const forgettings = ref(0)

/** Of one file, or of all. */
export function forgetThumbnails(path?: string): void {
  if (path) kept.delete(path)
  else kept.clear()
  forgettings.value++
}
