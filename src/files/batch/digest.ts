import { createHash } from 'node:crypto'
import { createReadStream } from 'node:fs'
import { explained } from '../faults'

export function digestOf(parts: Iterable<Uint8Array | string>): string {
  const hash = createHash('sha256')
  for (const part of parts) hash.update(part)
  return hash.digest('hex')
}

/** Files are told apart by content: copying changes dates, and some editors keep them. */
export async function digestOfFile(path: string): Promise<string> {
  const hash = createHash('sha256')
  try {
    for await (const part of createReadStream(path, { highWaterMark: 2 ** 18 })) hash.update(part)
  } catch (error) {
    throw explained(error, path, 'read')
  }
  return hash.digest('hex')
}

/** Passes `parts` on, and waits for `onEnd` before it ends. */
export async function* digesting(
  parts: AsyncIterable<Uint8Array>,
  onEnd: (digest: string) => Promise<void>,
): AsyncGenerator<Uint8Array> {
  const hash = createHash('sha256')
  for await (const part of parts) {
    hash.update(part)
    yield part
  }
  await onEnd(hash.digest('hex'))
}
