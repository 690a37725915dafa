import { promisify } from 'node:util'
import zlib from 'node:zlib'
import type { Raster } from '../../contract/raster'
import { codeOf, damaged } from '../faults'
import { bytesPerRow } from './pixel-values'

const STRIP_BYTES = 512 * 1024
/** Writers may leave a little more than the picture in a stream. */
const SLACK_BYTES = 64 * 1024
/** Deflate cannot shrink anything further. */
const BEST_RATIO = 1032

/** Once each sample is predicted from its neighbours, a photograph has no repeats worth the search for them. */
const FAST = { strategy: zlib.constants.Z_RLE, memLevel: 9, chunkSize: STRIP_BYTES / 4 }

/** Inflates a stream of `least` to about `most` bytes. One that holds more is refused before it fills the memory. */
export function inflate(stream: Uint8Array, least: number, most = least): Uint8Array {
  if (stream.length * BEST_RATIO < least) throw damaged('it holds too little data for its size')
  let bytes: Uint8Array
  try {
    bytes = zlib.inflateSync(stream, { chunkSize: Math.max(4096, least + 1), maxOutputLength: most + SLACK_BYTES })
  } catch (error) {
    throw codeOf(error) ? damaged('its compressed data cannot be unpacked') : error
  }
  if (bytes.length < least) throw damaged('it holds too little data for its size')
  return bytes
}

/** A whole zlib stream of samples that are not predicted, made on one of Node's own threads. */
export function deflateStream(bytes: Uint8Array): Promise<Uint8Array> {
  return promisify(zlib.deflate)(bytes, { ...FAST, strategy: zlib.constants.Z_DEFAULT_STRATEGY, level: 1 })
}

/** Blocks without a header that end on a byte, so that the pieces of one stream can be made side by side. */
export function deflatePiece(bytes: Uint8Array, last: boolean): Promise<Uint8Array> {
  const finishFlush = last ? zlib.constants.Z_FINISH : zlib.constants.Z_SYNC_FLUSH
  return promisify(zlib.deflateRaw)(bytes, { ...FAST, finishFlush })
}

export function rowsPerStrip(image: Raster): number {
  return Math.min(image.height, Math.ceil(STRIP_BYTES / bytesPerRow(image)))
}

/** Calls `compress` on each strip of rows, from the top, with up to `threads` calls unfinished at a time. */
export async function compressStrips(
  image: Raster,
  threads: number,
  compress: (top: number, bottom: number) => Promise<Uint8Array>,
): Promise<Uint8Array[]> {
  const rows = rowsPerStrip(image)
  const count = Math.ceil(image.height / rows)
  const strips: Uint8Array[] = []
  let next = 0
  const work = async (): Promise<void> => {
    for (let strip = next++; strip < count; strip = next++) {
      strips[strip] = await compress(strip * rows, Math.min(image.height, (strip + 1) * rows))
    }
  }
  await Promise.all(Array.from({ length: threads }, work))
  return strips
}

export function crc32(bytes: Uint8Array): number {
  if (zlib.crc32) return zlib.crc32(bytes)
  // Before Node 20.15, zlib gives its checksum only in the trailer of a gzip stream.
  const stored = zlib.gzipSync(bytes, { level: 0 })
  return stored.readUInt32LE(stored.length - 8)
}

/** The checksum that ends a zlib stream, continued from `previous`; a stream starts at 1. */
export function adler32(bytes: Uint8Array, previous: number): number {
  let [low, high] = [previous & 0xffff, previous >>> 16]
  for (let i = 0; i < bytes.length;) {
    // Neither sum can pass 2^31 within this many bytes.
    for (const end = Math.min(bytes.length, i + 3800); i < end; i++) {
      low = (low + bytes[i]) | 0
      high = (high + low) | 0
    }
    low %= 65_521
    high %= 65_521
  }
  return high * 65_536 + low
}
