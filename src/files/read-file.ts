import { readFile } from 'node:fs/promises'
import { explained } from './faults'

export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    return await readFile(path)
  } catch (error) {
    throw explained(error, path, 'read')
  }
}
