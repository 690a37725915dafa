import type { Size } from '../../../contract/raster'
import { damaged, unsupported } from '../../faults'
import { adobeSegment, decodeInks, decodePixels, findFrame } from '../jpeg/pixels'
import { MARKER, readSegments } from '../jpeg/segments'
import { inflate } from '../zlib'
import { TiffBuilder } from './builder'
import type { Directory } from './directory'
import type { Layout } from './layout'
import { unpackLzw } from './lzw'
import { COMPRESSION, PHOTOMETRIC, TAG } from './tags'

/** A strip or a tile. */
export interface Block extends Size {
  /** Samples stored for a pixel: 1 if each channel has blocks of its own. */
  stride: number
  /** A last strip may be padded to this many rows. */
  fullHeight: number
}

export interface Source {
  page: Directory
  layout: Layout
  notes: string[]
}

const REVERSED_BITS = Uint8Array.from({ length: 256 }, (_, byte) =>
  parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2),
)

export const rowBytesOf = ({ width, stride }: Block, { bits }: Layout): number => Math.ceil((width * stride * bits) / 8)

/** The block's rows, each starting on a byte, in memory of their own. */
export async function decompress(stored: Uint8Array, block: Block, source: Source): Promise<Uint8Array> {
  const { page, layout } = source
  if (layout.compression === COMPRESSION.jpeg) return fromJpeg(stored, block, source)
  const data = page.number(TAG.fillOrder) === 2 ? stored.map((byte) => REVERSED_BITS[byte]) : stored
  const rowBytes = rowBytesOf(block, layout)
  const length = rowBytes * block.height
  const filled = (unpackInto: (packed: Uint8Array, target: Uint8Array) => number): Uint8Array => {
    const target = new Uint8Array(length)
    if (unpackInto(data, target) < length) throw damaged('it holds too little data for its size')
    return target
  }
  switch (layout.compression) {
    case COMPRESSION.none:
      return new Uint8Array(data)
    case COMPRESSION.lzw:
      return filled(unpackLzw)
    case COMPRESSION.packBits:
      return filled(unpackBits)
    case COMPRESSION.deflate:
    case COMPRESSION.oldDeflate:
      return new Uint8Array(inflate(data, length, rowBytes * block.fullHeight).subarray(0, length))
    default:
      return fromFax(data, block, source)
  }
}

function unpackBits(source: Uint8Array, target: Uint8Array): number {
  let to = 0
  for (let from = 0; from + 1 < source.length && to < target.length;) {
    const code = source[from++]
    if (code < 128) {
      const literal = source.subarray(from, from + Math.min(code + 1, target.length - to))
      target.set(literal, to)
      from += code + 1
      to += literal.length
    } else if (code > 128) {
      target.fill(source[from++], to, to + 257 - code)
      to += 257 - code
    }
  }
  return to
}

/** The blocks share their tables, and the page says what their components mean. */
async function fromJpeg(stored: Uint8Array, block: Block, { page, layout, notes }: Source): Promise<Uint8Array> {
  if (layout.bits !== 8 || ![1, 3, 4].includes(block.stride)) throw unsupported('this kind of JPEG-compressed TIFF')
  const tables = page.field(TAG.jpegTables)?.data
  const own = [...(tables ? readSegments(tables) : []), ...readSegments(stored)]
  const segments = [
    adobeSegment(layout.photometric === PHOTOMETRIC.yCbCr),
    ...own.filter(({ marker }) => marker < MARKER.app0),
  ]
  const { width, height, components } = findFrame(segments)
  if (width !== block.width || height < block.height || height > block.fullHeight || components !== block.stride) {
    throw damaged('a strip or tile has the wrong size')
  }
  const data = components === 4 ? await decodeInks(segments) : (await decodePixels(segments, notes)).data
  return (data as Uint8Array).subarray(0, width * block.height * components)
}

/** Jimp knows the fax codings. It gets one block at a time, as a file of its own. */
async function fromFax(data: Uint8Array, block: Block, { page, layout }: Source): Promise<Uint8Array> {
  const { width, height } = block
  if (layout.bits !== 1 || block.stride !== 1) throw damaged('its fax data is not black and white')
  const builder = new TiffBuilder(true)
  const file = builder.finish([
    builder.longs(TAG.width, [width]),
    builder.longs(TAG.height, [height]),
    builder.shorts(TAG.bitsPerSample, 1),
    builder.shorts(TAG.compression, layout.compression),
    builder.shorts(TAG.photometric, PHOTOMETRIC.blackIsZero),
    builder.longs(TAG.stripOffsets, [builder.append(data)]),
    builder.longs(TAG.stripByteCounts, [data.length]),
    builder.longs(TAG.faxOptions, [page.number(TAG.faxOptions) & 1]),
  ])
  const rgba = (await import('../jimp')).decodeWithJimp('image/tiff', Buffer.concat(file), block)
  const rowBytes = Math.ceil(width / 8)
  const bits = new Uint8Array(rowBytes * height)
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) bits[y * rowBytes + (x >> 3)] |= (rgba[4 * (y * width + x)] & 0x80) >> (x & 7)
  }
  return bits
}
