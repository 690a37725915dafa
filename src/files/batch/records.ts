import { createHash } from 'node:crypto'
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { InputError } from '../../contract/errors'
import type { Report } from '../../contract/report'
import { folded } from './names'
import { codeOf, explained } from '../faults'
import { writeSafely } from '../safe-write'

/** In the output folder. It holds a file per output, so shards that run at once never write to the same one. */
export const RECORDS_FOLDER = '.deblur-batch'
const FORMAT_VERSION = 1

/** What an image was made from. Digests are SHA-256, in hexadecimal. */
export interface Making {
  input: string
  inputDigest: string
  /** The settings as they were asked for, with a digest in place of each file. */
  recipe: unknown
  /** Only for a JPEG, and only if it is not the default. */
  jpegQuality?: number
  report: Report
}

export interface OutputRecord {
  output: string
  /** Null if the run gave no image. */
  digest: string | null
  /** What was there before, and still is if the write that this record announces never happened. */
  replaces?: { digest: string; ours: boolean }
  /** Absent for a summary. */
  making?: Making
}

export function recordPath(folder: string, output: string): string {
  const key = createHash('sha256').update(folded(output)).digest('hex').slice(0, 32)
  return join(folder, RECORDS_FOLDER, `${key}.json`)
}

/** Undefined if there is none, or a damaged one: that vouches for nothing. */
export async function readRecord(folder: string, output: string): Promise<OutputRecord | undefined> {
  const path = recordPath(folder, output)
  let content: (OutputRecord & { formatVersion: number }) | null
  try {
    content = JSON.parse(await readFile(path, 'utf8'))
  } catch (error) {
    if (error instanceof SyntaxError || codeOf(error) === 'ENOENT') return undefined
    throw explained(error, path, 'read')
  }
  if (content && content.formatVersion > FORMAT_VERSION) {
    throw new InputError(
      `${output} was made by a newer MFISTA Deblur (record format ${content.formatVersion}); ` +
        'update this one, or choose another output folder',
    )
  }
  return content?.formatVersion === FORMAT_VERSION ? content : undefined
}

export function writeRecord(folder: string, record: OutputRecord): Promise<void> {
  const text = JSON.stringify({ formatVersion: FORMAT_VERSION, ...record })
  return writeSafely(recordPath(folder, record.output), `${text}\n`, { overwrite: true })
}
