import { ByteReader, hasText } from '../bytes'
import { damaged } from '../faults'
import type { Decoded, Header } from '../image-file'
import { firstOnly, leftOut } from '../notes'
import { allGrey, rasterFrom } from './pixel-values'

const BLOCK = { extension: 0x21, frame: 0x2c, end: 0x3b }
/** Extensions with metadata, by how they start. */
const UNUSED = [
  ['comment', '\xfe'],
  ['colour profile', '\xff\x0bICCRGBG1'],
  ['XMP', '\xff\x0bXMP Data'],
]

export function readHeader(bytes: Uint8Array): Header {
  const reader = new ByteReader(bytes, true)
  return { width: reader.u16(6), height: reader.u16(8), channels: 3, depth: 8 }
}

export async function decode(bytes: Uint8Array): Promise<Decoded> {
  const header = readHeader(bytes)
  const { frames, unused } = survey(new ByteReader(bytes, true), header)
  const rgba = (await import('./jimp')).decodeWithJimp('image/gif', bytes, header)
  const image = rasterFrom(header, rgba, { colours: allGrey(rgba, 4) ? 1 : 3, stride: 4, alphaAt: 3 })
  if (!image.alpha?.includes(0)) delete image.alpha
  return { image, metadata: {}, notes: [...firstOnly('frame', frames), ...leftOut(unused)] }
}

/** Walks the whole file, and so finds one that is cut short, of which jimp would decode a part. */
function survey(reader: ByteReader, { width, height }: Header): { frames: number; unused: string[] } {
  const paletteBytes = (flags: number): number => (flags & 0x80 ? 3 << ((flags & 7) + 1) : 0)
  const unused: string[] = []
  let frames = 0
  for (let at = 13 + paletteBytes(reader.u8(10)); reader.u8(at) !== BLOCK.end; at++) {
    if (reader.u8(at) === BLOCK.frame) {
      const [left, top, across, down] = [1, 3, 5, 7].map((field) => reader.u16(at + field))
      if (frames++ === 0 && (left + across > width || top + down > height)) throw damaged('its frame lies outside it')
      at += 11 + paletteBytes(reader.u8(at + 9))
    } else if (reader.u8(at) === BLOCK.extension) {
      unused.push(...UNUSED.flatMap(([name, start]) => (hasText(reader.bytes, start, at + 1) ? name : [])))
      at += 2
    } else throw damaged('a block is of no known kind')
    while (reader.u8(at) > 0) at += 1 + reader.u8(at)
  }
  return { frames, unused }
}
