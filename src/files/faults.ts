import { InputError } from '../contract/errors'
import { LIMITS } from '../contract/limits'
import type { Size } from '../contract/raster'

/** What is wrong with some bytes, said by code that does not know the file's name. `naming` adds it. */
export class FileFault extends Error {}

export class CutShort extends FileFault {
  constructor() {
    super('the file is cut short; copy or download it again')
  }
}

export const damaged = (cause: string): FileFault => new FileFault(`the file is damaged (${cause})`)
export const unsupported = (kind: string): FileFault =>
  new FileFault(`${kind} cannot be read; save it as PNG or as a plain TIFF first`)

/** Runs `work` and turns its faults into errors that name the file. */
export async function naming<T>(name: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work()
  } catch (error) {
    if (error instanceof FileFault) throw new InputError(`${name}: ${error.message}`)
    const outOfMemory = error instanceof RangeError && /allocation failed|array length/i.test(error.message)
    throw outOfMemory ? new InputError(`${name}: there is not enough memory for this image`) : error
  }
}

/** For a part that the picture can do without: undefined if that part is faulty. */
export function unlessFaulty<T>(read: () => T): T | undefined {
  try {
    return read()
  } catch (error) {
    if (error instanceof FileFault) return undefined
    throw error
  }
}

export function checkSize({ width, height }: Size): void {
  if (!(width >= 1 && height >= 1)) throw damaged('its header gives no size')
  if (width * height > LIMITS.pixels || Math.max(width, height) > LIMITS.imageSide) {
    const limit = `${LIMITS.pixels / 1e6} megapixels and ${LIMITS.imageSide} pixels a side`
    throw new FileFault(`the image is ${width}×${height} pixels, and the limit is ${limit}`)
  }
}

const CAUSES: Record<string, string> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied, or another program has it open',
  EBUSY: 'another program has it open',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is not a folder',
  ENAMETOOLONG: 'its name is too long',
  ELOOP: 'its links form a loop',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it is too large for this disk',
  EROFS: 'the disk is read-only',
  EIO: 'the disk reports an error',
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code
}

/** The file system's refusal in plain words. Any other error comes back as it is. */
export function explained(error: unknown, path: string, action: 'read' | 'written'): unknown {
  const code = codeOf(error)
  if (!code) return error
  const missing = action === 'read' ? 'there is no such file' : 'its folder does not exist'
  const cause = code === 'ENOENT' ? missing : (CAUSES[code] ?? `the system reports ${code}`)
  return new InputError(`${path} cannot be ${action}: ${cause}`, { cause: error })
}
