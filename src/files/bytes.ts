import { CutShort } from './faults'

/** Reads a file's fields. Reading past the end means that the file is cut short. */
export class ByteReader {
  private readonly view: DataView

  constructor(
    readonly bytes: Uint8Array,
    readonly littleEndian = false,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  }

  u8(at: number): number {
    return this.bytes[this.within(at, 1)]
  }

  u16(at: number): number {
    return this.view.getUint16(this.within(at, 2), this.littleEndian)
  }

  u32(at: number): number {
    return this.view.getUint32(this.within(at, 4), this.littleEndian)
  }

  u64(at: number): number {
    return Number(this.view.getBigUint64(this.within(at, 8), this.littleEndian))
  }

  /** A view, not a copy. */
  range(at: number, length: number): Uint8Array {
    return this.bytes.subarray(this.within(at, length), at + length)
  }

  text(at: number, length: number): string {
    return asBuffer(this.range(at, length)).toString('latin1')
  }

  private within(at: number, length: number): number {
    if (!(at >= 0 && length >= 0 && at + length <= this.bytes.length)) throw new CutShort()
    return at
  }
}

export function asBuffer(view: ArrayBufferView): Buffer {
  return Buffer.from(view.buffer, view.byteOffset, view.byteLength)
}

export const latin1 = (text: string): Buffer => Buffer.from(text, 'latin1')

export function hasText(bytes: Uint8Array, text: string, at = 0): boolean {
  return latin1(text).equals(bytes.subarray(at, at + text.length))
}

/** Whole numbers of `size` bytes each, as a file stores them. */
export function packed(size: 1 | 2 | 3 | 4, values: readonly number[], littleEndian = false): Buffer {
  const bytes = Buffer.alloc(size * values.length)
  values.forEach((value, i) => bytes[littleEndian ? 'writeUIntLE' : 'writeUIntBE'](value, i * size, size))
  return bytes
}

export function totalLength(parts: readonly Uint8Array[]): number {
  return parts.reduce((sum, part) => sum + part.length, 0)
}

/** Views of `size` bytes each; the last may be shorter. */
export function cut(bytes: Uint8Array, size: number): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => bytes.subarray(i * size, (i + 1) * size))
}

/** Reverses the order within each group of `size` bytes, in place. */
export function swapBytes(bytes: Uint8Array, size: number): Uint8Array {
  if (size === 2) asBuffer(bytes).swap16()
  if (size === 4) asBuffer(bytes).swap32()
  if (size === 8) asBuffer(bytes).swap64()
  return bytes
}
