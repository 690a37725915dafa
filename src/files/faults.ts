import { InputError } from '../contract/errors'
import { LIMITS } from '../contract/limits'

/** What is wrong with some bytes, said by code that does not know the file's name. `naming` adds it. */
export class FileFault extends Error {}

export const cutShort = (): FileFault => new FileFault('the file is cut short; copy or download it again')
export const damaged = (cause: string): FileFault => new FileFault(`the file is damaged (${cause})`)
export const unsupported = (kind: string): FileFault =>
  new FileFault(`${kind} cannot be read; save it as PNG or as a plain TIFF first`)

/** Runs `work` and turns its faults into errors that name the file. */
export async function naming<T>(name: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work()
  } catch (error) {
    throw error instanceof FileFault ? new InputError(`${name}: ${error.message}`) : error
  }
}

/** Called by every decoder with the size in the header, before it allocates. */
export function checkSize(width: number, height: number): void {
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
  ERR_FS_FILE_TOO_LARGE: 'it is larger than 2 GB',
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
