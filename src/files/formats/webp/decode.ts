import type { Rect, Size } from '../../../contract/raster'
import { ByteReader } from '../../bytes'
import { damaged } from '../../faults'
import type { Decoded, Header } from '../../image-file'
import { firstOnly, leftOut } from '../../notes'
import { rasterFrom } from '../pixel-values'
import {
  extendedHeader,
  FLAG,
  HEADER_BYTES,
  pictureChunks,
  readChunks,
  readFileChunks,
  writeFileChunks,
  type Chunk,
} from './chunks'

const KNOWN_CHUNKS = /^(VP8[ LX]|ALPH|ANIM|ANMF|ICCP|EXIF|XMP )$/

const u24 = (reader: ByteReader, at: number): number => reader.u16(at) + 65_536 * reader.u8(at + 2)

export function readHeader(bytes: Uint8Array): Header {
  const name = new ByteReader(bytes).text(HEADER_BYTES, 4)
  return { ...sizeIn({ name, data: bytes.subarray(HEADER_BYTES + 8) }), channels: 3, depth: 8 }
}

function sizeIn({ name, data }: Chunk): Size {
  const reader = new ByteReader(data, true)
  switch (name) {
    case 'VP8X':
      return { width: 1 + u24(reader, 4), height: 1 + u24(reader, 7) }
    case 'VP8L':
      return { width: 1 + (reader.u32(1) & 0x3fff), height: 1 + ((reader.u32(1) >> 14) & 0x3fff) }
    case 'VP8 ':
      return { width: reader.u16(6) & 0x3fff, height: reader.u16(8) & 0x3fff }
    default:
      throw damaged('it holds no picture')
  }
}

export async function decode(bytes: Uint8Array): Promise<Decoded> {
  const canvas = readHeader(bytes)
  const chunks = readFileChunks(bytes)
  const find = (name: string): Uint8Array | undefined => chunks.find((chunk) => chunk.name === name)?.data
  const { picture, place } = firstFrame(chunks)
  if (place.x + place.width > canvas.width || place.y + place.height > canvas.height) {
    throw damaged('its frame lies outside it')
  }

  const still = writeFileChunks([extendedHeader(FLAG.alpha, place.width, place.height), ...picture])
  const frame = await (await import('./libwebp-decoder')).decompress(Buffer.concat(still))
  if (!frame) throw damaged('its picture data cannot be decoded')
  const image = rasterFrom(canvas, onCanvas(frame, place, canvas), { colours: 3, stride: 4, alphaAt: 3 })
  if (!image.alpha?.some((value) => value < 255)) delete image.alpha

  const notes = firstOnly('frame', chunks.filter(({ name }) => name === 'ANMF').length)
  notes.push(
    ...leftOut(
      chunks
        .map(({ name }) => name)
        .filter((name) => !KNOWN_CHUNKS.test(name))
        .map((name) => name.replace(/\W/g, '')),
    ),
  )
  return { image, metadata: { icc: find('ICCP'), exif: find('EXIF'), xmp: find('XMP ') }, notes }
}

/** A frame of an animation has its place, size and duration in 16 bytes, and then the chunks of a still picture. */
function firstFrame(chunks: Chunk[]): { picture: Chunk[]; place: Rect } {
  const frame = chunks.find(({ name }) => name === 'ANMF')?.data
  const picture = pictureChunks(frame ? readChunks(frame.subarray(16)) : chunks)
  const colour = picture.find(({ name }) => name !== 'ALPH')
  if (!colour) throw damaged('it holds no picture')
  const [x, y] = frame ? [0, 3].map((at) => 2 * u24(new ByteReader(frame, true), at)) : [0, 0]
  return { picture, place: { x, y, ...sizeIn(colour) } }
}

function onCanvas(frame: Uint8Array, place: Rect, { width, height }: Size): Uint8Array {
  if (place.width === width && place.height === height) return frame
  const canvas = new Uint8Array(4 * width * height)
  for (let y = 0; y < place.height; y++) {
    canvas.set(frame.subarray(4 * y * place.width, 4 * (y + 1) * place.width), 4 * ((place.y + y) * width + place.x))
  }
  return canvas
}
