import { ByteReader, latin1, packed, totalLength } from '../../bytes'
import { damaged } from '../../faults'

// The nested records that HEIC and AVIF files are made of (ISO 14496-12).

export interface Box {
  type: string
  data: Uint8Array
}

export function* readBoxes(bytes: Uint8Array): Generator<Box> {
  const reader = new ByteReader(bytes)
  for (let at = 0; at < bytes.length;) {
    const stated = reader.u32(at)
    // 1 stands for a length of 64 bits that follows, and 0 for the rest of the file.
    const [length, header] = stated === 1 ? [reader.u64(at + 8), 16] : [stated || bytes.length - at, 8]
    if (length < header) throw damaged('a box is shorter than its header')
    yield { type: reader.text(at + 4, 4), data: reader.range(at + header, length - header) }
    at += length
  }
}

/** Reads no further than the box. */
export function findBox(boxes: Iterable<Box>, type: string): Uint8Array | undefined {
  for (const box of boxes) if (box.type === type) return box.data
  return undefined
}

export function writeBox(type: string, ...parts: Uint8Array[]): Uint8Array {
  return Buffer.concat([packed(4, [8 + totalLength(parts)]), latin1(type), ...parts])
}

/** Reads a box's fields one after the other. */
export class Fields {
  private readonly reader: ByteReader
  private at = 0

  constructor(bytes: Uint8Array) {
    this.reader = new ByteReader(bytes)
  }

  bytes(length = this.reader.bytes.length - this.at): Uint8Array {
    this.at += length
    return this.reader.range(this.at - length, length)
  }

  number(size: number): number {
    return this.bytes(size).reduce((value, byte) => 256 * value + byte, 0)
  }

  /** What most boxes start with. */
  versionAndFlags(): [number, number] {
    return [this.number(1), this.number(3)]
  }

  /** A count of `size` bytes, and then that many of something. */
  list<T>(size: number, read: () => T): T[] {
    const count = this.number(size)
    if (count > this.reader.bytes.length) throw damaged('a list is longer than its box')
    return Array.from({ length: count }, read)
  }
}
