import { createHash, randomBytes } from 'node:crypto'
import { constants, type BigIntStats } from 'node:fs'
import { access, link, lstat, open, rename, rm, stat, writeFile } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { InputError } from '../contract/errors'
import { codeOf, explained } from './faults'
import { patiently, realPath } from './system'

export interface WriteOptions {
  overwrite: boolean
  /** Files that are never replaced, under any name and even with `overwrite`. */
  inputs?: readonly string[]
}

type Content = string | Uint8Array | readonly Uint8Array[] | AsyncIterable<Uint8Array>

const TEMPORARY = /^\.deblur-([0-9a-f]{8})-[0-9a-f]{8}\.tmp$/

const tagOf = (output: string): string => createHash('sha256').update(basename(output)).digest('hex').slice(0, 8)

/** Whether a file name is that of a write in progress, or of one that was killed; given `output`, of a write to it. */
export function isTemporaryName(name: string, output?: string): boolean {
  const match = TEMPORARY.exec(name)
  return match !== null && (output === undefined || match[1] === tagOf(output))
}

/** Throws what `writeSafely` would throw, so that an output can be refused before the work starts. */
export async function checkOutput(path: string, options: WriteOptions): Promise<void> {
  try {
    await inspect(path, options)
  } catch (error) {
    throw explained(error, path, 'written')
  }
}

/** The file appears whole or not at all: it is written under a temporary name in its folder, then renamed. */
export async function writeSafely(path: string, content: Content, options: WriteOptions): Promise<void> {
  try {
    const existing = await inspect(path, options)
    if (existing && isStream(existing)) return await writeFile(path, content)
    // A link stays a link: the file it leads to is replaced.
    const target = existing ? await realPath(path) : path
    const temporary = join(dirname(target), `.deblur-${tagOf(path)}-${randomBytes(4).toString('hex')}.tmp`)
    try {
      await writeNew(temporary, content, existing)
      if (options.overwrite) await patiently(() => rename(temporary, target))
      else await claim(temporary, target)
    } finally {
      // A leftover undoes no write, and must not hide why one failed.
      await patiently(() => rm(temporary, { force: true })).catch(() => undefined)
    }
  } catch (error) {
    throw explained(error, path, 'written')
  }
}

/** A terminal or a pipe: it has nothing to lose, and must not be replaced by a file. */
const isStream = (entry: BigIntStats): boolean => entry.isCharacterDevice() || entry.isFIFO()

const alreadyThere = (path: string): InputError =>
  new InputError(`${path} already exists; choose another name, or replace it with --overwrite`)

/** Refuses a path that may not be written, and otherwise gives what is there now. */
async function inspect(path: string, { overwrite, inputs = [] }: WriteOptions): Promise<BigIntStats | undefined> {
  const existing = await stat(path, { bigint: true }).catch((error: unknown) => {
    if (codeOf(error) !== 'ENOENT') throw error
    return undefined
  })
  if (existing) {
    if (existing.isDirectory()) throw new InputError(`${path} cannot be written: it is a folder`)
    if (isStream(existing)) return existing
    if (await isAmong(path, existing, inputs)) {
      throw new InputError(`${path} is an input, and an input is never replaced; choose another name`)
    }
    if (!overwrite) throw alreadyThere(path)
    await access(path, constants.W_OK)
  }
  await access(dirname(resolve(path)), constants.W_OK)
  return existing
}

async function isAmong(path: string, entry: BigIntStats, others: readonly string[]): Promise<boolean> {
  for (const other of others) {
    const found = await stat(other, { bigint: true }).catch(() => undefined)
    if (found?.dev !== entry.dev || found.ino !== entry.ino) continue
    // Some network drives number every file 0.
    if (entry.ino !== 0n || (await realPath(other)) === (await realPath(path))) return true
  }
  return false
}

async function writeNew(path: string, content: Content, replaced?: BigIntStats): Promise<void> {
  // A private file stays private.
  const file = await open(path, 'wx', replaced && Number(replaced.mode) & 0o777)
  try {
    await writeFile(file, content)
    // The old content is given up only for one that has reached the disk.
    if (replaced) await file.datasync()
  } finally {
    await file.close()
  }
}

/** Unlike a rename, a hard link fails if another program has taken the name since it was checked. */
async function claim(temporary: string, path: string): Promise<void> {
  try {
    await link(temporary, path)
  } catch {
    // Memory cards and some network drives have no hard links.
    await patiently(async () => {
      if (await lstat(path).catch(() => undefined)) throw alreadyThere(path)
      await rename(temporary, path)
    })
  }
}
