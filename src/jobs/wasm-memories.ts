// However small it is, a WebAssembly memory reserves 8 GB of addresses or more. Electron's sandbox has 1 TB of them for
// the whole process, and Chromium stops at 125 memories.

/** For one pool. The rest is for the thread that draws, the main one, and pictures of over 2 GB. */
const MOST_MEMORIES = 96
/** One for each precision. */
const ENGINES = 2
/** There are no more codecs than this. */
const MOST_CODECS = 8

/** How many threads a pool may have: under Electron, only as many as can each have their engines and a codec. */
export function threadsWithin(wanted: number, isSandboxed = process.versions.electron !== undefined): number {
  return isSandboxed ? Math.min(wanted, Math.floor(MOST_MEMORIES / (ENGINES + 1))) : wanted
}

/** How many instances of codecs each of so many threads may hold. */
export function codecsEach(threads: number): number {
  return Math.max(1, Math.min(MOST_CODECS, Math.floor(MOST_MEMORIES / threads) - ENGINES))
}

export const isOutOfMemories = (error: unknown): boolean =>
  error instanceof RangeError && /^WebAssembly\.\w+.*(memory|allocate)/i.test(error.message)

export const OUT_OF_MEMORIES =
  'The system has no room for more WebAssembly memory; use fewer threads (--threads), or lift its limit on virtual memory'
