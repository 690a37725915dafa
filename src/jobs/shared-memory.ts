import { tagOf } from '../contract/raster'
import { collectGarbage } from '../files/garbage'

// Shared memory is freed once every thread that saw it has collected its garbage, but V8 counts it against none of
// them. Left to itself, a thread with little else to collect would keep every picture that ever passed through it.

const COLLECT_EVERY_BYTES = 64 * 2 ** 20
/** How far into a task's input or result a picture may lie. */
const DEPTH = 5

/** A collection also throws away optimised code, so a buffer that comes again and again counts once. */
const seen = new Set<number>()
const MOST_SEEN = 10_000
let uncollected = 0

/** The buffers that can be handed over. A shared one need not be. */
export function unshared(buffers: Iterable<ArrayBufferLike>): ArrayBufferLike[] {
  return [...buffers].filter((buffer) => !(buffer instanceof SharedArrayBuffer))
}

function count(value: unknown, depth: number): void {
  if (typeof value !== 'object' || value === null) return
  if (ArrayBuffer.isView(value)) {
    const { buffer } = value
    if (!(buffer instanceof SharedArrayBuffer) || seen.has(tagOf(buffer))) return
    if (seen.size >= MOST_SEEN) seen.clear()
    seen.add(tagOf(buffer))
    uncollected += buffer.byteLength
  } else if (depth > 0 && typeof (value as unknown[])[0] !== 'number') {
    for (const part of Object.values(value)) count(part, depth - 1)
  }
}

/** Takes note of the shared memory in what has crossed between threads, and has garbage collected if that was much. */
export function collectAfter(...messages: unknown[]): void {
  count(messages, DEPTH)
  if (uncollected >= COLLECT_EVERY_BYTES) collectSoon()
}

/** For a thread that has just let go of a large picture. */
export function collectSoon(): void {
  uncollected = 0
  setTimeout(collectGarbage).unref()
}
