import { latin1, packed } from '../../bytes'
import { FileFault } from '../../faults'
import type { Field } from './directory'
import { TYPE } from './tags'

const LARGEST_LONG = 2 ** 32 - 1

/** Lays out a classic TIFF structure: data and directories one after the other, each on an even offset. */
export class TiffBuilder {
  private readonly parts: Uint8Array[] = []
  private length = 8

  /** `base` is a structure in the same byte order to add to. Its offsets, a maker note's too, stay true. */
  constructor(
    readonly littleEndian: boolean,
    base?: Uint8Array,
  ) {
    if (base) this.append(base.subarray(8))
  }

  shorts(tag: number, ...values: number[]): Field {
    return { tag, type: TYPE.short, count: values.length, data: packed(2, values, this.littleEndian) }
  }

  longs(tag: number, values: number[]): Field {
    return { tag, type: TYPE.long, count: values.length, data: packed(4, values, this.littleEndian) }
  }

  /** A positive number, as nearly as a fraction over a power of ten can give it. */
  rational(tag: number, value: number): Field {
    let denominator = 1
    while (!Number.isInteger(value * denominator) && Math.max(1, value) * denominator * 10 < LARGEST_LONG)
      denominator *= 10
    const numerator = Math.min(LARGEST_LONG, Math.round(value * denominator))
    return { tag, type: TYPE.rational, count: 1, data: packed(4, [numerator, denominator], this.littleEndian) }
  }

  /** Returns the data's offset. */
  append(data: Uint8Array): number {
    const at = this.length
    this.parts.push(data)
    if (data.length % 2 === 1) this.parts.push(new Uint8Array(1))
    this.length += data.length + (data.length % 2)
    if (this.length > LARGEST_LONG) throw new FileFault('TIFF holds at most 4 GB')
    return at
  }

  /** Returns the directory's offset. Of two fields with one tag, the later is written. */
  appendDirectory(fields: Iterable<Field>): number {
    const { littleEndian } = this
    const sorted = [...new Map([...fields].map((field) => [field.tag, field])).values()].sort((a, b) => a.tag - b.tag)
    const entries = sorted.map(({ tag, type, count, data }) => {
      const value = data.length > 4 ? packed(4, [this.append(data)], littleEndian) : Buffer.concat([data], 4)
      return Buffer.concat([packed(2, [tag, type], littleEndian), packed(4, [count], littleEndian), value])
    })
    return this.append(Buffer.concat([packed(2, [entries.length], littleEndian), ...entries, packed(4, [0])]))
  }

  /** The whole structure, with `fields` as its first directory. */
  finish(fields: Iterable<Field>): Uint8Array[] {
    const first = packed(4, [this.appendDirectory(fields)], this.littleEndian)
    return [latin1(this.littleEndian ? 'II*\0' : 'MM\0*'), first, ...this.parts]
  }
}
