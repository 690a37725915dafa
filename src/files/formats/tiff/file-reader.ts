import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import { CutShort, explained, unsupported } from '../../faults'
import { Directory, type Bytes } from './directory'

/** The most that Node reads at once, and that Electron allocates. */
const MOST_BYTES = 2 ** 31 - 2 ** 22

/** A file that is read piece by piece, so that a stack of any length costs the memory of one plane. */
export class FileBytes implements Bytes {
  readonly length: number
  /** The same only while it is the same file with the same content. */
  readonly version: string
  private readonly descriptor: number

  constructor(private readonly path: string) {
    this.descriptor = this.asking(() => openSync(path, 'r'))
    const { ino, size, mtimeNs, ctimeNs } = fstatSync(this.descriptor, { bigint: true })
    this.length = Number(size)
    this.version = [path, ino, size, mtimeNs, ctimeNs].join()
  }

  subarray(start: number, end: number): Uint8Array {
    if (end - start > MOST_BYTES) throw unsupported('TIFF with a compressed strip of 2 GB')
    const bytes = new Uint8Array(end - start)
    for (let filled = 0; filled < bytes.length;) {
      const read = this.asking(() => readSync(this.descriptor, bytes, filled, bytes.length - filled, start + filled))
      if (read === 0) throw new CutShort()
      filled += read
    }
    return bytes
  }

  close(): void {
    closeSync(this.descriptor)
  }

  private asking<T>(system: () => T): T {
    try {
      return system()
    } catch (error) {
      throw explained(error, this.path, 'read')
    }
  }
}

/** The file is open for as long as `use` runs. */
export async function withFirstDirectory<T>(path: string, use: (first: Directory) => T | Promise<T>): Promise<T> {
  const bytes = new FileBytes(path)
  try {
    return await use(Directory.first(bytes))
  } finally {
    bytes.close()
  }
}
