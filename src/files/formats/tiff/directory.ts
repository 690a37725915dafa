import { ByteReader, hasText } from '../../bytes'
import { CutShort, damaged } from '../../faults'
import { TYPE } from './tags'

// The structure that TIFF files and EXIF data share: a header that points at a chain of directories of tagged fields.

export interface Field {
  tag: number
  type: number
  count: number
  /** In the file's byte order. Read from a file, this is a view of it. */
  data: Uint8Array
}

/** Bytes in a value, by field type. */
export const TYPE_SIZES: readonly number[] = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8]

export class Directory {
  readonly fields = new Map<number, Field>()
  /** Tags whose values lie outside the data. */
  private readonly lost = new Set<number>()
  /** Where the offset of the next directory is stored. */
  readonly linkAt: number

  /** The first directory of a TIFF structure, classic or BigTIFF. */
  static first(bytes: Uint8Array): Directory {
    const reader = new ByteReader(bytes, hasText(bytes, 'II'))
    const version = reader.u16(2)
    if (!(reader.littleEndian || hasText(bytes, 'MM')) || ![42, 43].includes(version)) throw damaged('it has no header')
    return version === 43 ? new Directory(reader, 8, reader.u64(8)) : new Directory(reader, 4, reader.u32(4))
  }

  private constructor(
    readonly reader: ByteReader,
    /** Bytes in an offset or a count. */
    readonly word: 4 | 8,
    readonly at: number,
  ) {
    if (at < 8) throw damaged('it has no directory')
    const [count, start] = word === 8 ? [reader.u64(at), at + 8] : [reader.u16(at), at + 2]
    const entryBytes = 4 + 2 * word
    this.linkAt = start + count * entryBytes
    if (this.linkAt > reader.bytes.length) throw new CutShort()
    for (let entry = start; entry < this.linkAt; entry += entryBytes) this.readField(entry)
  }

  /** The values of a field of numbers; none if it is absent. */
  numbers(tag: number): number[] {
    const field = this.field(tag)
    if (!field) return []
    const reader = new ByteReader(field.data, this.reader.littleEndian)
    const size = TYPE_SIZES[field.type]
    return Array.from({ length: field.count }, (_, i) => {
      if (field.type === TYPE.rational) return reader.u32(8 * i) / reader.u32(8 * i + 4)
      return size === 1
        ? reader.u8(i)
        : size === 2
          ? reader.u16(2 * i)
          : size === 4
            ? reader.u32(4 * i)
            : reader.u64(8 * i)
    })
  }

  number(tag: number, fallback = 0): number {
    return this.numbers(tag)[0] ?? fallback
  }

  text(tag: number): string {
    const data = this.fields.get(tag)?.data
    return data ? new ByteReader(data).text(0, data.length).split('\0', 1)[0].trim() : ''
  }

  /** Unlike `fields.get`, this tells a field that is cut off from one that is absent. */
  field(tag: number): Field | undefined {
    if (this.lost.has(tag)) throw new CutShort()
    return this.fields.get(tag)
  }

  /** Another directory of the same structure; undefined at offset 0. */
  follow(at: number): Directory | undefined {
    return at === 0 ? undefined : new Directory(this.reader, this.word, at)
  }

  next(): Directory | undefined {
    return this.follow(this.readWord(this.linkAt))
  }

  private readField(entry: number): void {
    const { reader, word } = this
    const [tag, type, count] = [reader.u16(entry), reader.u16(entry + 2), this.readWord(entry + 4)]
    const length = count * (TYPE_SIZES[type] ?? 0)
    if (length === 0) return
    const at = length <= word ? entry + 4 + word : this.readWord(entry + 4 + word)
    if (at + length > reader.bytes.length) this.lost.add(tag)
    else this.fields.set(tag, { tag, type, count, data: reader.range(at, length) })
  }

  private readWord(at: number): number {
    return this.word === 8 ? this.reader.u64(at) : this.reader.u32(at)
  }
}
