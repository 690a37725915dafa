import { createHash } from 'node:crypto'
import { closeSync, openSync, readSync } from 'node:fs'
import { explained } from '../faults'

const chunk = Buffer.allocUnsafe(2 ** 20)

export function digestOf(parts: Iterable<Uint8Array | string>): string {
  const hash = createHash('sha256')
  for (const part of parts) hash.update(part)
  return hash.digest('hex')
}

/** Each chunk is overwritten by the next. */
function* chunksOf(path: string): Generator<Uint8Array> {
  const file = openSync(path, 'r')
  try {
    for (let length; (length = readSync(file, chunk)) > 0;) yield chunk.subarray(0, length)
  } finally {
    closeSync(file)
  }
}

/** Files are told apart by content: copying changes dates, and some editors keep them. */
export function digestOfFile(path: string): string {
  try {
    return digestOf(chunksOf(path))
  } catch (error) {
    throw explained(error, path, 'read')
  }
}
