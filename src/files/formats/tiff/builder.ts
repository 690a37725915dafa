import { latin1 } from '../../bytes'
import { FileFault } from '../../faults'
import type { Field } from './directory'
import { TYPE } from './tags'

export const LARGEST_LONG = 2 ** 32 - 1

/** Lays out a TIFF structure: data and directories one after the other, each on an even offset. */
export class TiffBuilder {
  /** What has not been given out yet. */
  private readonly parts: Uint8Array[] = []
  private length: number

  /**
   * `base` is a classic structure in the same byte order to add to. Its offsets, a maker note's too, stay true.
   * `word` is the bytes in an offset: 8 makes a BigTIFF.
   */
  constructor(
    readonly littleEndian: boolean,
    base?: Uint8Array,
    private readonly word: 4 | 8 = 4,
  ) {
    this.length = 2 * word
    if (base) this.append(base.subarray(8))
  }

  shorts(tag: number, ...values: number[]): Field {
    return { tag, type: TYPE.short, count: values.length, data: this.packed(2, values) }
  }

  longs(tag: number, values: number[]): Field {
    return { tag, type: TYPE.long, count: values.length, data: this.packed(4, values) }
  }

  offsets(tag: number, values: number[]): Field {
    const type = this.word === 8 ? TYPE.long8 : TYPE.long
    return { tag, type, count: values.length, data: this.packed(this.word, values) }
  }

  /** A positive number, as nearly as a fraction over a power of ten can give it. */
  rational(tag: number, value: number): Field {
    let denominator = 1
    while (!Number.isInteger(value * denominator) && Math.max(1, value) * denominator * 10 < LARGEST_LONG)
      denominator *= 10
    const numerator = Math.min(LARGEST_LONG, Math.round(value * denominator))
    return { tag, type: TYPE.rational, count: 1, data: this.packed(4, [numerator, denominator]) }
  }

  /** Returns the data's offset. */
  append(data: Uint8Array): number {
    return this.appendRun([data])[0]
  }

  /** With no padding between the pieces: ImageJ reads plain strips as one. Returns their offsets. */
  appendRun(pieces: Uint8Array[]): number[] {
    const offsets = pieces.map((piece) => {
      this.parts.push(piece)
      return (this.length += piece.length) - piece.length
    })
    if (this.length % 2 === 1) {
      this.parts.push(new Uint8Array(1))
      this.length++
    }
    if (this.word === 4 && this.length > LARGEST_LONG) throw new FileFault('TIFF holds at most 4 GB')
    return offsets
  }

  /** Returns the directory's offset. Of two fields with one tag, the later is written. */
  appendDirectory(fields: Iterable<Field>): number {
    const { word } = this
    const sorted = [...new Map([...fields].map((field) => [field.tag, field])).values()].sort((a, b) => a.tag - b.tag)
    const entries = sorted.map(({ tag, type, count, data }) => {
      const value = data.length > word ? this.packed(word, [this.append(data)]) : Buffer.concat([data], word)
      return Buffer.concat([this.packed(2, [tag, type]), this.packed(word, [count]), value])
    })
    const at = this.append(Buffer.concat([this.packed(word === 8 ? 8 : 2, [entries.length]), ...entries]))
    this.append(this.end())
    return at
  }

  // A file is its `start`, its pages and its `end`. The header and each directory end in the offset of the next
  // directory, so a page begins with that link, and nothing that has been given out needs to be changed.

  start(): Uint8Array {
    return Buffer.concat([latin1(this.littleEndian ? 'II' : 'MM'), this.packed(2, this.word === 8 ? [43, 8, 0] : [42])])
  }

  /** All that was appended since the last page, with `fields` as its directory. */
  page(fields: Iterable<Field>): Uint8Array[] {
    const link = this.packed(this.word, [this.appendDirectory(fields)])
    return [link, ...this.parts.splice(0).slice(0, -1)]
  }

  end(): Uint8Array {
    return new Uint8Array(this.word)
  }

  /** A whole structure of one page. */
  finish(fields: Iterable<Field>): Uint8Array[] {
    return [this.start(), ...this.page(fields), this.end()]
  }

  private packed(size: 2 | 4 | 8, values: readonly number[]): Uint8Array {
    const view = new DataView(new ArrayBuffer(size * values.length))
    values.forEach((value, i) => {
      if (size === 8) view.setBigUint64(8 * i, BigInt(value), this.littleEndian)
      else view[size === 4 ? 'setUint32' : 'setUint16'](size * i, value, this.littleEndian)
    })
    return new Uint8Array(view.buffer)
  }
}
