import { ByteReader, latin1, packed, totalLength } from '../../bytes'

export interface Chunk {
  name: string
  data: Uint8Array
}

/** Bytes before the first chunk: "RIFF", the length, "WEBP". */
export const HEADER_BYTES = 12

/** What the extended header says that the file holds. */
export const FLAG = { icc: 0x20, alpha: 0x10, exif: 0x08, xmp: 0x04 } as const

export function readChunks(bytes: Uint8Array): Chunk[] {
  const reader = new ByteReader(bytes, true)
  const chunks: Chunk[] = []
  for (let at = 0; at < bytes.length;) {
    const length = reader.u32(at + 4)
    chunks.push({ name: reader.text(at, 4), data: reader.range(at + 8, length) })
    at += 8 + length + (length % 2)
  }
  return chunks
}

export function readFileChunks(bytes: Uint8Array): Chunk[] {
  const reader = new ByteReader(bytes, true)
  return readChunks(reader.range(HEADER_BYTES, reader.u32(4) - 4))
}

/** The chunks that hold a picture: lossy with its alpha, or lossless. */
export function pictureChunks(chunks: Chunk[]): Chunk[] {
  return chunks.filter(({ name }) => ['ALPH', 'VP8 ', 'VP8L'].includes(name))
}

export function extendedHeader(flags: number, width: number, height: number): Chunk {
  return { name: 'VP8X', data: Buffer.concat([packed(4, [flags], true), packed(3, [width - 1, height - 1], true)]) }
}

export function writeFileChunks(chunks: Chunk[]): Uint8Array[] {
  const parts = chunks.flatMap(({ name, data }) => [
    latin1(name),
    packed(4, [data.length], true),
    data,
    new Uint8Array(data.length % 2),
  ])
  return [latin1('RIFF'), packed(4, [4 + totalLength(parts)], true), latin1('WEBP'), ...parts]
}
