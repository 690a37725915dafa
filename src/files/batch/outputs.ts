import { existsSync, statSync } from 'node:fs'
import { mkdir, readdir, rm } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { InputError } from '../../contract/errors'
import { digesting, digestOf, digestOfFile } from './digest'
import { readRecord, recordPath, writeRecord, type Making, type OutputRecord } from './records'
import { codeOf, explained } from '../faults'
import { checkOutput, isTemporaryName, writeSafely, type WriteOptions } from '../safe-write'

/** A file that a batch writes. `overwrite` is needed only to replace what is not the batch's own. */
export interface Target extends WriteOptions {
  /** The output folder, which holds the records. */
  folder: string
  /** What the record knows it by. */
  name: string
  path: string
}

/**
 * What is at a target now. `current`: what its record describes. `superseded`: an earlier output of ours.
 * `edited`: changed since we wrote it. `foreign`: never ours.
 */
export interface Standing {
  state: 'missing' | 'current' | 'superseded' | 'edited' | 'foreign'
  digest?: string
  record?: OutputRecord
}

export async function standingOf({ folder, name, path }: Target): Promise<Standing> {
  if (!existsSync(path)) return { state: 'missing' }
  const entry = statSync(path)
  // A terminal or a pipe has nothing to lose.
  if (!entry.isFile()) return { state: entry.isDirectory() ? 'foreign' : 'missing' }
  const record = await readRecord(folder, name)
  const digest = await digestOfFile(path)
  return { state: stateOf(digest, entry.size, record), digest, record }
}

function stateOf(digest: string, size: number, record?: OutputRecord): Standing['state'] {
  if (digest === record?.digest) return 'current'
  if (digest === record?.replaces?.digest) return record.replaces.ours ? 'superseded' : 'foreign'
  if (!record?.digest) return 'foreign'
  // A power cut can leave a new file empty.
  return size === 0 ? 'superseded' : 'edited'
}

const isOurs = ({ state }: Standing): boolean => state === 'current' || state === 'superseded'

/** Throws unless the target may be written. */
export async function checkTarget(target: Target, standing: Standing): Promise<void> {
  if (standing.state === 'missing') return
  await checkOutput(target.path, { ...target, overwrite: true })
  if (target.overwrite || isOurs(standing)) return
  const why =
    standing.state === 'edited'
      ? 'was changed after it was written'
      : 'is already there, and is no output of this batch'
  throw new InputError(`${target.path} ${why}; move it away, or allow overwriting (--overwrite)`)
}

export async function makeFolder(path: string): Promise<void> {
  try {
    await mkdir(path, { recursive: true })
  } catch (error) {
    if (existsSync(path)) throw new InputError(`${path} cannot be written: it is a file, not a folder`)
    throw explained(error, path, 'written')
  }
}

/**
 * Writes the record before the file gets its name, so that wherever a kill falls, the next run knows the file for ours.
 * Without `content`, only the record is written. `making` is asked once the content has ended.
 */
export async function writeOutput(
  target: Target,
  content: Uint8Array[] | AsyncIterable<Uint8Array> | null,
  making?: () => Making,
): Promise<void> {
  const standing = await standingOf(target)
  await checkTarget(target, standing)
  const replaces = standing.digest ? { digest: standing.digest, ours: isOurs(standing) } : undefined
  const record = (digest: string | null): Promise<void> =>
    writeRecord(target.folder, { output: target.name, digest, replaces, making: making?.() })
  if (!content) return record(null)
  if (Array.isArray(content)) await record(digestOf(content))
  await makeFolder(dirname(target.path))
  const options = { inputs: target.inputs, overwrite: standing.state !== 'missing' }
  await writeSafely(target.path, Array.isArray(content) ? content : digesting(content, record), options)
}

export async function unlessDiskFull<T>(write: () => Promise<T>): Promise<T | 'disk full'> {
  try {
    return await write()
  } catch (error) {
    if (['ENOSPC', 'EDQUOT'].includes(codeOf((error as Error).cause) ?? '')) return 'disk full'
    throw error
  }
}

/** Removes what killed writes to these targets left behind. Those of other shards may be in progress, and stay. */
export async function removeLeftovers(targets: readonly Target[]): Promise<void> {
  const byFolder = new Map<string, string[]>()
  for (const path of targets.flatMap(({ folder, name, path }) => [path, recordPath(folder, name)])) {
    const siblings = byFolder.get(dirname(path))
    if (siblings) siblings.push(path)
    else byFolder.set(dirname(path), [path])
  }
  for (const [folder, paths] of byFolder) {
    for (const name of await readdir(folder).catch(() => [])) {
      if (!isTemporaryName(name) || !paths.some((path) => isTemporaryName(name, path))) continue
      // One that cannot be removed does no harm.
      await rm(join(folder, name)).catch(() => undefined)
    }
  }
}
