import { ByteReader, latin1, packed } from '../../bytes'
import { damaged } from '../../faults'
import { crc32 } from '../zlib'

export const SIGNATURE = latin1('\x89PNG\r\n\x1a\n')

/** The bits of a colour type. */
export const COLOUR_TYPE = { palette: 1, rgb: 2, alpha: 4 } as const

export interface Chunk {
  name: string
  data: Uint8Array
}

export const damagedChunkNote = (name: string): string => `The file's ${name} chunk is damaged and was left out.`

/** Every chunk before IEND. A damaged one that the picture does not need is left out, with a note. */
export function readChunks(bytes: Uint8Array, notes: string[]): Chunk[] {
  const reader = new ByteReader(bytes)
  const chunks: Chunk[] = []
  for (let at = SIGNATURE.length; ;) {
    const [length, name] = [reader.u32(at), reader.text(at + 4, 4)]
    if (!/^[a-z]{4}$/i.test(name)) throw damaged('a chunk has no name')
    const checksum = reader.u32(at + 8 + length)
    if (name === 'IEND') return chunks
    if (checksum === crc32(reader.range(at + 4, 4 + length))) chunks.push({ name, data: reader.range(at + 8, length) })
    else if (/^([A-Z]|tRNS)/.test(name)) throw damaged(`its ${name} chunk fails its checksum`)
    else notes.push(damagedChunkNote(name))
    at += 12 + length
  }
}

export function writeChunk(name: string, ...data: Uint8Array[]): Uint8Array {
  const chunk = Buffer.concat([packed(4, [0]), latin1(name), ...data, packed(4, [0])])
  chunk.writeUInt32BE(chunk.length - 12)
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4)
  return chunk
}
