import { depthOf, type Raster } from '../../../contract/raster'
import { packed } from '../../bytes'
import type { Encoded, EncodeOptions, Metadata } from '../../image-file'
import { bytesPerRow, interleaved, storedBytes } from '../pixel-values'
import { adler32, compressStrips, deflatePiece } from '../zlib'
import { COLOUR_TYPE, SIGNATURE, writeChunk } from './chunks'
import { filterRow } from './filters'
import { metadataChunks } from './metadata'

/** Deflate with a 32 kB window. */
const ZLIB_HEADER = Uint8Array.of(0x78, 0x01)

export async function encode(image: Raster, metadata: Metadata, { threads }: EncodeOptions): Promise<Encoded> {
  const { width, height, channels, data, alpha } = image
  const colourType = (channels === 3 ? COLOUR_TYPE.rgb : 0) | (alpha ? COLOUR_TYPE.alpha : 0)
  const header = writeChunk('IHDR', packed(4, [width, height]), packed(1, [depthOf(data), colourType, 0, 0, 0]))

  let checksum = 1
  const strips = await compressStrips(image, threads, async (top, bottom) => {
    const filtered = filterStrip(image, top, bottom)
    checksum = adler32(filtered, checksum)
    const last = bottom === height
    const piece = await deflatePiece(filtered, last)
    return writeChunk('IDAT', ...(top === 0 ? [ZLIB_HEADER] : []), piece, ...(last ? [packed(4, [checksum])] : []))
  })
  return { parts: [SIGNATURE, header, ...metadataChunks(metadata), ...strips, writeChunk('IEND')], notes: [] }
}

function filterStrip(image: Raster, top: number, bottom: number): Uint8Array {
  const rowAt = (y: number): Uint8Array => storedBytes(interleaved(image, y, y + 1), false)
  const rowBytes = bytesPerRow(image)
  const filtered = new Uint8Array((bottom - top) * (1 + rowBytes))
  let above = top > 0 ? rowAt(top - 1) : new Uint8Array(rowBytes)
  for (let y = top; y < bottom; y++) {
    const row = rowAt(y)
    filterRow(row, above, filtered.subarray((y - top) * (1 + rowBytes)))
    above = row
  }
  return filtered
}
