import { ByteReader, hasText } from '../../bytes'
import { CutShort, damaged } from '../../faults'
import { TYPE } from './tags'

// The structure that TIFF files and EXIF data share: a header that points at a chain of directories of tagged fields.

/** Where a structure lies: in an array, or in a file. */
export interface Bytes {
  readonly length: number
  subarray(start: number, end: number): Uint8Array
}

export interface Field {
  tag: number
  type: number
  count: number
  /** In the file's byte order. Read from an array, this is a view of it. */
  readonly data: Uint8Array
}

const TYPE_SIZES: readonly number[] = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8]
/** BigTIFF could state more, but there are no more tags. */
const MOST_FIELDS = 2 ** 16

/** Bytes in a value; 0 for a type that is unknown. */
export const sizeOfType = (type: number): number => (type === TYPE.utf8 ? 1 : (TYPE_SIZES[type] ?? 0))

class Reader<B extends Bytes> {
  constructor(
    readonly bytes: B,
    readonly littleEndian: boolean,
  ) {}

  holds(at: number, length: number): boolean {
    return at >= 0 && length >= 0 && Number.isInteger(at + length) && at + length <= this.bytes.length
  }

  range(at: number, length: number): Uint8Array {
    if (!this.holds(at, length)) throw new CutShort()
    return this.bytes.subarray(at, at + length)
  }

  whole(at: number, size: number): number {
    return wholeAt(new ByteReader(this.range(at, size), this.littleEndian), 0, size)
  }
}

function wholeAt(reader: ByteReader, at: number, size: number): number {
  return size === 1 ? reader.u8(at) : size === 2 ? reader.u16(at) : size === 4 ? reader.u32(at) : reader.u64(at)
}

export class Directory<B extends Bytes = Bytes> {
  readonly fields = new Map<number, Field>()
  /** Tags whose values lie outside the data. */
  private readonly lost = new Set<number>()
  /** Where the offset of the next directory is stored. */
  readonly linkAt: number

  /** The first directory of a TIFF structure, classic or BigTIFF. */
  static first<B extends Bytes>(bytes: B): Directory<B> {
    const start = new Reader(bytes, true).range(0, 2)
    const reader = new Reader(bytes, hasText(start, 'II'))
    const version = reader.whole(2, 2)
    if (!(reader.littleEndian || hasText(start, 'MM')) || ![42, 43].includes(version)) throw damaged('it has no header')
    const word = version === 43 ? 8 : 4
    return new Directory(reader, word, reader.whole(word, word))
  }

  private constructor(
    readonly reader: Reader<B>,
    /** Bytes in an offset or a count. */
    readonly word: 4 | 8,
    readonly at: number,
  ) {
    if (at < 8) throw damaged('it has no directory')
    const countBytes = word === 8 ? 8 : 2
    const count = reader.whole(at, countBytes)
    if (count > MOST_FIELDS) throw damaged('its header makes no sense')
    const entryBytes = 4 + 2 * word
    const entries = new ByteReader(reader.range(at + countBytes, count * entryBytes), reader.littleEndian)
    this.linkAt = at + countBytes + count * entryBytes
    for (let entry = 0; entry < count; entry++) this.readField(entries, entry * entryBytes)
  }

  /** The first `most` values of a field of numbers; none if it is absent. */
  numbers(tag: number, most = Infinity): number[] {
    const field = this.field(tag)
    if (!field) return []
    const reader = new ByteReader(field.data, this.reader.littleEndian)
    const size = sizeOfType(field.type)
    return Array.from({ length: Math.min(most, field.count) }, (_, i) =>
      field.type === TYPE.rational ? reader.u32(8 * i) / reader.u32(8 * i + 4) : wholeAt(reader, size * i, size),
    )
  }

  number(tag: number, fallback = 0): number {
    return this.numbers(tag, 1)[0] ?? fallback
  }

  /** A character for each byte, whatever the encoding. */
  text(tag: number): string {
    const data = this.fields.get(tag)?.data
    return data
      ? new ByteReader(data)
          .text(0, data.length)
          .split('\0', 1)[0]
          .replace(/^[ \t\r\n]+|(?<! ) +$/g, '')
      : ''
  }

  /** Unlike `fields.get`, this tells a field that is cut off from one that is absent. */
  field(tag: number): Field | undefined {
    if (this.lost.has(tag)) throw new CutShort()
    return this.fields.get(tag)
  }

  /** Another directory of the same structure; undefined at offset 0. */
  follow(at: number): Directory<B> | undefined {
    return at === 0 ? undefined : new Directory(this.reader, this.word, at)
  }

  next(): Directory<B> | undefined {
    return this.follow(this.reader.whole(this.linkAt, this.word))
  }

  private readField(entries: ByteReader, entry: number): void {
    const { reader, word } = this
    const [tag, type, count] = [entries.u16(entry), entries.u16(entry + 2), wholeAt(entries, entry + 4, word)]
    const length = count * sizeOfType(type)
    if (length === 0) return
    const valueAt = entry + 4 + word
    let data = length <= word ? entries.range(valueAt, length) : undefined
    const at = wholeAt(entries, valueAt, word)
    if (!data && !reader.holds(at, length)) return void this.lost.add(tag)
    this.fields.set(tag, {
      tag,
      type,
      count,
      get data() {
        return (data ??= reader.range(at, length))
      },
    })
  }
}
