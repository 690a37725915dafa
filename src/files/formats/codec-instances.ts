import { setImmediate } from 'node:timers/promises'
import { collectGarbage } from '../garbage'

// Each instance of a codec has a WebAssembly memory, of which a process can have only so many. This keeps a thread's
// instances for the next file, and their number within its share.

interface Spare {
  deref(): unknown
}

/** By codec, the longest unused first. */
const spares = new Map<object, Spare>()
/** The spares, and the instances that were let go but may not have been collected. */
let held = 0
let most = Infinity

export function limitCodecInstances(count: number): void {
  most = count
}

export function takeSpare(codec: object): unknown {
  const spare = spares.get(codec)
  spares.delete(codec)
  return spare?.deref()
}

export function keepSpare(codec: object, spare: Spare): void {
  spares.set(codec, spare)
}

/** To be awaited before an instance is made. */
export async function makeRoom(): Promise<void> {
  if (held >= most) {
    for (const codec of spares.keys()) if (spares.size >= most) spares.delete(codec)
    // What a WeakRef has pointed to lives on until the thread's next turn.
    await setImmediate()
    // A collection leaves the unmapping to another thread, and the next one waits for that.
    collectGarbage()
    collectGarbage()
    held = spares.size
  }
  held++
}
