import { constants, gunzipSync } from 'node:zlib'
import { hasText } from '../bytes'
import { codeOf, CutShort, damaged, FileFault } from '../faults'

// Archives hand out FITS files under gzip. No other format is looked for in one.

/** The most that Electron allocates. */
const MOST_BYTES = 2 ** 31 - 2 ** 22
/** Deflate grows by at most 1032 times, so this much of a stream is safe to unpack unseen. */
const GLANCE_BYTES = 32 * 1024

export const isGzip = (bytes: Uint8Array): boolean => hasText(bytes, '\x1f\x8b\x08')

function unpacked(stream: Uint8Array, finishFlush: number): Uint8Array {
  try {
    return gunzipSync(stream, { finishFlush, maxOutputLength: MOST_BYTES, chunkSize: 2 ** 20 })
  } catch (error) {
    if (codeOf(error) === 'Z_BUF_ERROR') throw new CutShort()
    if (codeOf(error) === 'ERR_BUFFER_TOO_LARGE') throw new FileFault('unpacked, it is larger than the limit of 2 GB')
    throw codeOf(error) ? damaged('its compressed data cannot be unpacked') : error
  }
}

export const gunzipped = (stream: Uint8Array): Uint8Array => unpacked(stream, constants.Z_FINISH)

/** The first bytes of what a stream holds, from as much of it as there is. */
export const gunzippedStart = (stream: Uint8Array): Uint8Array =>
  unpacked(stream.subarray(0, GLANCE_BYTES), constants.Z_SYNC_FLUSH)
