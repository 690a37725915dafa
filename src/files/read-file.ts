import { open } from 'node:fs/promises'
import { InputError } from '../contract/errors'
import { explained } from './faults'
import { patiently } from './system'

/** Enough for nearly every header, metadata included. */
const START_BYTES = 256 * 1024
/** The most that Node reads at once. */
const MOST_BYTES = 2 ** 31 - 1

export interface ReadOptions {
  mostBytes?: number
  /** Sees the start of a long file first. It throws to refuse the file, or returns true if it needs no more of it. */
  glance?: (start: Uint8Array) => Promise<boolean>
}

export async function readBytes(
  path: string,
  { mostBytes = MOST_BYTES, glance }: ReadOptions = {},
): Promise<Uint8Array> {
  try {
    const file = await patiently(() => open(path), ['EBUSY'])
    try {
      const entry = await file.stat()
      if (entry.isDirectory()) throw new InputError(`${path} cannot be read: it is a folder`)
      if (entry.isCharacterDevice()) throw new InputError(`${path} cannot be read: it is not a file`)
      if (glance && entry.size > START_BYTES) {
        const { buffer } = await file.read(Buffer.alloc(START_BYTES), 0, START_BYTES, 0)
        if (await glance(buffer)) return buffer
      }
      if (entry.size > mostBytes) {
        throw new InputError(`${path} cannot be read: it is larger than ${Math.round(mostBytes / 2 ** 20)} MB`)
      }
      return await file.readFile()
    } finally {
      await file.close()
    }
  } catch (error) {
    throw explained(error, path, 'read')
  }
}
