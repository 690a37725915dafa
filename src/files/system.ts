import { realpath as realpathByLinks } from 'node:fs'
import { realpath } from 'node:fs/promises'
import { setTimeout as sleep } from 'node:timers/promises'
import { promisify } from 'node:util'
import { codeOf } from './faults'

/** Milliseconds before each further try: five seconds in all. */
const PAUSES = [10, 20, 50, 120, 300, 500, 1000, 1000, 1000, 1000]
/** How Windows, and its shares on other systems, refuse a file while a scanner or an indexer holds it. */
const HELD = ['EPERM', 'EBUSY', ...(process.platform === 'win32' ? ['EACCES'] : [])]

/** Tries `work` again for as long as another program may be holding its file in passing. */
export async function patiently<T>(work: () => Promise<T>, passing: readonly string[] = HELD): Promise<T> {
  for (const pause of PAUSES) {
    try {
      return await work()
    } catch (error) {
      if (!passing.includes(codeOf(error) ?? '')) throw error
      await sleep(pause)
    }
  }
  return work()
}

/** The path with no link in it. The system's own call fails on some RAM disks and cloud drives of Windows. */
export function realPath(path: string): Promise<string> {
  return realpath(path).catch(() => promisify(realpathByLinks)(path))
}
