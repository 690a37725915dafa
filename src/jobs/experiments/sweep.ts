import { setMaxListeners } from 'node:events'
import pLimit from 'p-limit'
import { Cancelled } from '../../contract/errors'
import type { Pool } from '../pool'

export interface SweepControls<Part> {
  /** Aborting ends the experiment with `Cancelled`. */
  signal?: AbortSignal
  /** Called as each part is finished, with the share of all parts that are. */
  onPart?: (part: Part, fraction: number) => void
}

/**
 * Works through `items`, only a little ahead of the pool so that results arrive steadily, and gives the results in
 * order. It settles only once nothing is running any more.
 */
export async function sweep<Item, Part>(
  pool: Pool,
  items: readonly Item[],
  work: (item: Item) => Promise<Part>,
  { signal, onPart }: SweepControls<Part>,
): Promise<Part[]> {
  // Every queued task listens, and that is no leak.
  if (signal) setMaxListeners(0, signal)
  const limit = pLimit(pool.threads + 1)
  const parts: Part[] = []
  const failures: unknown[] = []
  let finished = 0
  const attempt = async (item: Item, index: number): Promise<void> => {
    if (signal?.aborted || failures.length > 0) return
    try {
      parts[index] = await work(item)
      if (!signal?.aborted) onPart?.(parts[index], ++finished / items.length)
    } catch (error) {
      failures.push(error)
    }
  }
  await Promise.all(items.map((item, index) => limit(attempt, item, index)))
  if (failures.length > 0) throw failures[0]
  if (signal?.aborted) throw new Cancelled()
  return parts
}
